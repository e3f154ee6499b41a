import { downloadProjectFile } from "../files/exporting.jsx";
import { leader, restart } from "../solver/pool.js";
import { act, state } from "../state/store.js";

export function Notices() {
  const [shown, worker] = [state.notice, leader.value];
  const dismiss = () => {
    act.noticeDismissed();
  };
  return (
    <div class="notices">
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
      {shown && (
        <div class={`notice ${shown.kind}`} role={shown.kind === "error" ? "alert" : "status"}>
          <p>{shown.text}</p>
          {shown.action && (
            <button type="button" onClick={shown.action.run}>
              {shown.action.label}
            </button>
          )}
          <button type="button" class="quiet" aria-label="Dismiss" onClick={dismiss}>
            ×
          </button>
          {shown.excerpt?.length ? (
            <pre>
              {shown.excerpt.map(({ number, text, culprit }) => {
                const line = `${String(number).padStart(5)}  ${text}`;
                return culprit ? (
                  <mark key={number}>{line}</mark>
                ) : (
                  <span key={number}>{line}</span>
                );
              })}
            </pre>
          ) : null}
        </div>
      )}
    </div>
  );
}
