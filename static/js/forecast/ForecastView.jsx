import { useMemo, useState } from "preact/hooks";
import { AnyChart } from "../chart/AnyChart.jsx";
import { buildScene } from "../chart/scene.js";
import { today } from "../moments.js";
import { useAnswer } from "../shell/use-answer.js";
import { ask } from "../solver/retry.js";
import { act, state } from "../state/store.js";
import { ChanceCurve } from "./ChanceCurve.jsx";

/** @type {Record<Estimates, string>} */
const SOURCES = { given: "Your ranges", typical: "Real projects" };
/** @type {{layout: Layout}} */
const ROWS = { layout: "rows" };
const MOST_ROWS = 50;

export function ForecastView() {
  const { plan, running } = state;
  if (!plan?.project.tasks.length) return <p class="empty">There are no tasks to forecast.</p>;
  if (running) return <p class="empty">The forecast follows once the search for a plan ends.</p>;
  if (!plan.placements || plan.outdated) return <p class="empty">Solve the project first.</p>;
  return <Outlook project={plan.project} tasks={plan.placements} />;
}

/** @param {{project: Project, tasks: Placement[]}} props */
function Outlook({ project, tasks }) {
  const hasRanges = project.tasks.some((t) => (t.optimistic ?? t.likely ?? t.pessimistic) != null);
  const estimates = hasRanges ? state.estimates : null;
  const [percent, setPercent] = useState(0);
  const { answer: found, problem } = useAnswer(
    (signal) => {
      setPercent(0);
      return ask(
        "forecast.forecast",
        { project, tasks, estimates },
        { signal, onEvent: setPercent },
      );
    },
    [project, tasks, estimates],
  );
  if (problem) return <p class="empty">{problem}</p>;
  if (!found) {
    return (
      <label class="empty">
        Playing the plan many times… <progress max={100} value={percent} />
      </label>
    );
  }
  return (
    <div class="forecast">
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so keys must reach it */}
      <section class="findings" tabIndex={0} aria-label="Forecast">
        <h2 data-testid="forecast">{found.summary}</h2>
        <p>{found.plan}</p>
        <ChanceCurve forecast={found} />
        {hasRanges && <Sources current={found.estimates} />}
        <p class="hint">{found.source}</p>
        {found.tables.map((table) => (
          <Findings key={table.title} {...table} />
        ))}
        <details>
          <summary>What this assumes</summary>
          {found.notes.map((note) => (
            <p class="hint" key={note}>
              {note}
            </p>
          ))}
          <a href="manual/forecasts.html" target="_blank" rel="noopener">
            How forecasts work
          </a>
        </details>
      </section>
      <Bands project={project} tasks={tasks} forecast={found} />
    </div>
  );
}

/** @param {{current: Estimates}} props */
function Sources({ current }) {
  return (
    <fieldset class="segmented" aria-label="Durations vary as in">
      {Object.entries(SOURCES).map(([name, title]) => (
        <button
          type="button"
          key={name}
          aria-pressed={name === current}
          onClick={() => act.estimatesPicked(/** @type {Estimates} */ (name))}
        >
          {title}
        </button>
      ))}
    </fieldset>
  );
}

/** @param {Forecast["tables"][number]} table */
function Findings({ title, header, rows }) {
  return (
    <table>
      <caption>
        {title}
        {rows.length > MOST_ROWS && ` (the first ${MOST_ROWS} of ${rows.length})`}
      </caption>
      <thead>
        <tr>
          {header.map((text) => (
            <th scope="col" key={text}>
              {text}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.slice(0, MOST_ROWS).map(([name, ...cells], row) => (
          <tr key={row}>
            <th scope="row" class="prose">
              {name}
            </th>
            {cells.map((text, column) => (
              <td key={column}>{text}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** @param {{project: Project, tasks: Placement[], forecast: Forecast}} props */
function Bands({ project, tasks, forecast }) {
  const scene = useMemo(() => {
    const { timeline, bands } = forecast;
    const marks = { timeline, today: today(), links: false, bands: new Map(bands) };
    return { ...buildScene(project, tasks, marks), loads: [] };
  }, [forecast]);
  return (
    <div class="column">
      <p class="toolbar hint">
        Four times in five, a task finishes within its grey band. Half the time, by the tick.
      </p>
      <AnyChart
        scene={scene}
        setting={ROWS}
        subject={`${state.opening} ${forecast.estimates}`}
        label="The plan, with a band for each task's likely finish."
        selected={state.selection}
        onSelect={(id) => act.selected(id)}
      />
    </div>
  );
}
