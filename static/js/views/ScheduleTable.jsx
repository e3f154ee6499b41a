import { durationText } from "../chart/describe.js";
import { isPhase } from "../state/rows.js";
import { demandsText, finishText, spanTexts } from "../words.js";

/** @import {Bar, Scene} from "../chart/scene.js" */
/** @import {Row} from "../state/rows.js" */
/** @typedef {{title: string, text: (bar: Bar, task: Task) => string, phase?: (texts: string[]) => string}} Column */

/**
 * The chart's rows as a table, for paper. A column that would be empty is left out.
 * @param {{scene: Scene, rows: Row[]}} props
 */
export function ScheduleTable({ scene, rows }) {
  const columns = columnsOf(scene).filter(({ text }) =>
    scene.placed.some((bar) => text(bar, scene.project.tasks[bar.task])),
  );
  return (
    <table>
      <thead>
        <tr>
          <th scope="col">Task</th>
          {columns.map(({ title }) => (
            <th key={title} scope="col">
              {title}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <tr
            key={row.key}
            class={isPhase(row) ? "phase" : scene.faulty?.has(row.task) ? "late" : ""}
          >
            <th scope="row" style={{ paddingLeft: `${row.depth + 0.4}em` }}>
              {row.label}
            </th>
            {cellsOf(scene, row, columns).map((text, n) => (
              <td key={columns[n].title}>{text}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** @type {(scene: Scene) => Column[]} */
function columnsOf(scene) {
  const { project, badges } = scene;
  return [
    {
      title: "Start",
      text: ({ placement }) => spanTexts(placement, scene)[0],
      phase: (texts) => texts[0],
    },
    {
      title: "Finish",
      text: ({ placement }) => spanTexts(placement, scene)[1],
      phase: (texts) => texts[1],
    },
    { title: "Duration", text: ({ mode }, task) => durationText(task, mode, project) },
    {
      title: "Mode",
      text: ({ placement: { mode, picked } }, { modes }) =>
        modes.length > 1 && !picked ? String(mode) : "",
    },
    { title: scene.named ? "Assigned to" : "Uses", text: ({ mode }) => demandsText(mode, project) },
    {
      title: "Done",
      text: ({ placement: { percent } }) => (percent ? `${Math.round(percent)}%` : ""),
    },
    {
      title: "Deadline",
      text: (_, { deadline }) => (deadline === null ? "" : finishText(deadline, scene)),
    },
    { title: scene.other ? "Moved" : "Late", text: ({ task }) => badges?.get(task) ?? "" },
  ];
}

/** @type {(scene: Scene, row: Row, columns: Column[]) => string[]} */
function cellsOf(scene, row, columns) {
  const bars = scene.bars
    .slice(row.task, Math.max(row.task, row.last) + 1)
    .flatMap((bar) => bar ?? []);
  if (!bars.length) return columns.map(() => "");
  if (!isPhase(row)) return columns.map(({ text }) => text(bars[0], scene.project.tasks[row.task]));
  const start = Math.min(...bars.map(({ placement }) => placement.start));
  const finish = Math.max(...bars.map(({ placement }) => placement.finish));
  return columns.map(({ phase }) => phase?.(spanTexts({ start, finish }, scene)) ?? "");
}
