import { seriesColour } from "../chart/pen.js";
import { download } from "../files/exporting.jsx";
import { Library } from "../files/Library.jsx";
import { chooseFiles } from "../files/opening.jsx";
import { boundsTables, instances } from "../files/shelf.js";
import { isAnytime, METHODS } from "../methods.js";
import { usePages } from "../shell/pages.jsx";
import { ask } from "../solver/retry.js";
import { report } from "../state/notice.js";
import { act } from "../state/store.js";
import { newRequest, openProject } from "../state/workspace.js";
import { counted } from "../words.js";
import { SeriesChart } from "./SeriesChart.jsx";
import {
  methods,
  outcomes,
  planned,
  runStudy,
  schedules,
  skipped,
  stopStudy,
  study,
  tables,
} from "./study.js";

/** @param {number | null | undefined} value */
const figure = (value) => value?.toFixed(2) ?? "–";

export function BenchmarkView() {
  const { sets, series } = tables.value;
  const variants = [...new Set(sets.map(({ variant }) => variant))];
  const numbered = series.filter((each) => each.series !== null);
  return (
    <div class="sheet benchmark">
      <Setup />
      {skipped.value.length > 0 && (
        <details>
          <summary>{counted(skipped.value.length, "file")} skipped</summary>
          <ul class="listing">
            {skipped.value.map((text) => (
              <li key={text}>{text}</li>
            ))}
          </ul>
        </details>
      )}
      {sets.length > 0 && <Summaries sets={sets} variants={variants} />}
      {[...new Set(numbered.map(({ set }) => set))].map((set) => (
        <SeriesChart
          key={set}
          set={set}
          variants={variants}
          points={numbered.filter((each) => each.set === set)}
        />
      ))}
      {outcomes.value.length > 0 && <Runs />}
    </div>
  );
}

function Setup() {
  const [count, busy] = [instances.value.length, study.value !== null];
  /** @param {string} method */
  const toggle = (method) => {
    methods.value = Object.keys(METHODS).filter(
      (each) => methods.value.includes(each) !== (each === method),
    );
  };
  /** @param {{currentTarget: HTMLInputElement}} event */
  const setSchedules = ({ currentTarget }) => {
    if (currentTarget.reportValidity()) schedules.value = currentTarget.valueAsNumber;
  };
  const downloadRows = () =>
    ask("benchmark.csv", { rows: outcomes.value.map(({ row }) => row) })
      .then((text) => download(text, "benchmark.csv"))
      .catch(report);
  return (
    <section class="stack">
      <h2>Benchmark a whole set</h2>
      <div class="row">
        <button type="button" onClick={() => chooseFiles()}>
          Choose files
        </button>
        <span data-testid="shelf">
          {count
            ? `${counted(count, "instance")}, ${counted(boundsTables.value.length, "table")} of bounds`
            : "Drop an archive such as PSPLIB's j60.sm.tgz here, with a table of bounds if you have one."}
        </span>
      </div>
      <Library />
      <fieldset class="row" disabled={busy}>
        <legend>Methods</legend>
        {Object.entries(METHODS).map(([method, title]) => (
          <label class="check" key={method} title={title}>
            <input
              type="checkbox"
              checked={methods.value.includes(method)}
              onChange={() => toggle(method)}
            />
            {method}
          </label>
        ))}
        {methods.value.some(isAnytime) && (
          <label class="check">
            Schedules a search
            <input
              type="number"
              required
              min={1}
              max={1e7}
              defaultValue={String(schedules.value)}
              onChange={setSchedules}
            />
          </label>
        )}
      </fieldset>
      <div class="row">
        <button
          type="button"
          class="primary"
          disabled={!busy && !(count && methods.value.length)}
          onClick={busy ? stopStudy : runStudy}
        >
          {busy ? "Stop benchmark" : "Run benchmark"}
        </button>
        {outcomes.value.length > 0 && (
          <button type="button" onClick={downloadRows}>
            Download CSV
          </button>
        )}
        {planned.value > 0 && (
          <label data-testid="benchmark-progress">
            <progress max={planned.value} value={outcomes.value.length} /> {outcomes.value.length}{" "}
            of {counted(planned.value, "run")}
          </label>
        )}
      </div>
    </section>
  );
}

/** @param {{sets: import("./study.js").Summary[], variants: string[]}} props */
function Summaries({ sets, variants }) {
  const paper = sets.some((each) => each.paper != null);
  const known = sets.some((each) => each.above_best_known !== null);
  return (
    <table data-testid="summary">
      <caption>
        APD is the mean % above the critical path.
        {paper && " The paper's figures are for the whole set."}
      </caption>
      <thead>
        <tr>
          <th scope="col">Set</th>
          <th scope="col">Method</th>
          <th scope="col" class="number">
            Instances
          </th>
          <th scope="col" class="number">
            APD
          </th>
          {paper && (
            <th scope="col" class="number">
              Paper
            </th>
          )}
          {known && (
            <th scope="col" class="number">
              % above best known
            </th>
          )}
          <th scope="col" class="number">
            Proved optimal
          </th>
        </tr>
      </thead>
      <tbody>
        {sets.map((each) => (
          <tr key={`${each.set} ${each.variant}`}>
            <td>{each.set}</td>
            <th scope="row">
              <span
                class="swatch"
                style={{ background: seriesColour(variants.indexOf(each.variant)) }}
              />{" "}
              {each.variant}
            </th>
            <td class="number">
              {each.instances}
              {each.paper_instances ? ` of ${each.paper_instances}` : ""}
            </td>
            <td class="number">
              <b>{figure(each.apd)}</b>
            </td>
            {paper && <td class="number">{figure(each.paper)}</td>}
            {known && <td class="number">{figure(each.above_best_known)}</td>}
            <td class="number">{each.optimal}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Runs() {
  const { shown, pager } = usePages(outcomes.value, 100);
  return (
    <section>
      <table data-testid="runs">
        <caption>Each run. Pick one to see its chart.</caption>
        <thead>
          <tr>
            <th scope="col">Instance</th>
            <th scope="col">Method</th>
            {["Makespan", "Lower bound", "Critical path", "Best known", "% above path"].map(
              (title) => (
                <th key={title} scope="col" class="number">
                  {title}
                </th>
              ),
            )}
          </tr>
        </thead>
        <tbody>
          {shown.map((outcome) => {
            const { instance, makespan, status, lower_bound, critical_path, best_known } =
              outcome.row;
            const cells = [
              makespan ?? status,
              lower_bound,
              critical_path,
              best_known ?? "–",
              figure(outcome.deviation),
            ];
            return (
              <tr key={outcome.order}>
                <th scope="row">
                  <button
                    type="button"
                    class="link"
                    onClick={() => openOutcome(outcome).catch(report)}
                  >
                    {instance}
                  </button>
                </th>
                <td>{outcome.variant}</td>
                {cells.map((cell, n) => (
                  <td key={n} class="number">
                    {cell}
                  </td>
                ))}
              </tr>
            );
          })}
        </tbody>
      </table>
      {pager}
    </section>
  );
}

/** @param {import("./study.js").Outcome} outcome */
async function openOutcome({ file: { name, data }, tasks, row }) {
  const request = newRequest();
  const opened = await ask("files.open_project", { name, options: {} }, { data });
  const options = { bestKnown: row.best_known, asItIs: true };
  if (await openProject(request, { ...opened, tasks }, options)) act.viewPicked("plan");
}
