import { Refusals } from "../editor/Refusals.jsx";
import { downloadProjectFile } from "../files/exporting.jsx";
import { leader, restart } from "../solver/pool.js";
import { act, state } from "../state/store.js";
import { IconButton } from "./Icon.jsx";

/** What has gone wrong, above every view. */
export function Alerts() {
  const worker = leader.value;
  return (
    <div class="notices alerts">
      {worker?.state.value === "lost" && !worker.failedToRestore && (
        <div class="notice error" role="alert">
          <p>
            {worker.wasReady ? "The solver stopped unexpectedly." : "Python could not be loaded."}{" "}
            Your input is kept.{" "}
            <span class="hint">({worker.lostBecause.trim().split("\n").at(-1)})</span>
          </p>
          <button type="button" onClick={restart}>
            Retry
          </button>
        </div>
      )}
      {state.saving === "failed" && (
        <div class="notice error" role="alert">
          <p>Your work is not saved: this browser's storage is full or blocked.</p>
          <button type="button" onClick={downloadProjectFile}>
            Download it
          </button>
        </div>
      )}
      {state.notice?.kind === "error" && <Message notice={state.notice} />}
    </div>
  );
}

/** Below the view, so that no row moves under the pointer: what an edit did, or why it did not. */
export function Remarks() {
  return (
    <div class="notices remarks">
      <Refusals />
      <div role="status">{state.notice?.kind === "info" && <Message notice={state.notice} />}</div>
    </div>
  );
}

/** @param {{notice: Notice}} props */
function Message({ notice: { kind, text, action, secondAction, excerpt } }) {
  return (
    <div class={`notice ${kind}`} role={kind === "error" ? "alert" : undefined}>
      <p>{text}</p>
      {[action, secondAction].map(
        (each) =>
          each && (
            <button key={each.label} type="button" onClick={() => each.run()}>
              {each.label}
            </button>
          ),
      )}
      <IconButton name="close" label="Dismiss" onClick={act.noticeDismissed} />
      {excerpt?.length ? (
        <pre>
          {excerpt.map(({ number, text, culprit }) => {
            const line = `${String(number).padStart(5)}  ${text}`;
            return culprit ? <mark key={number}>{line}</mark> : <span key={number}>{line}</span>;
          })}
        </pre>
      ) : null}
    </div>
  );
}
