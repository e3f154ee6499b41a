import { outline } from "../chart/scene.js";
import { holdBack } from "../state/editing.js";
import { act, state } from "../state/store.js";
import {
  demandsText,
  finishText,
  labelOf,
  lengthText,
  sentence,
  spanTexts,
  startText,
  titleOf,
} from "../words.js";

/** @param {{project: Project, id: string}} props */
export function TaskLink({ project, id }) {
  const task = project.tasks[outline(project).positions.get(id) ?? -1];
  return (
    <button type="button" class="link" onClick={() => act.selected(id)}>
      {task ? labelOf(task) : id}
    </button>
  );
}

/** @param {{plan: Plan, position: number}} props */
export function TaskDetail({ plan: { project, placements, days }, position }) {
  const task = project.tasks[position];
  const placement = placements?.find(({ id }) => id === task.id);
  const mode = task.modes[(placement?.mode ?? 1) - 1] ?? task.modes[0];
  const why = state.analysis?.tasks[position];
  /** @type {(own: "predecessor" | "successor", other: "predecessor" | "successor") => import("preact").ComponentChild[]} */
  const linked = (own, other) =>
    project.links
      .filter((link) => link[own] === task.id)
      .map((link, n) => [
        n ? ", " : "",
        <TaskLink key={n} project={project} id={link[other]} />,
        kindText(link),
      ]);
  const [before, after] = [linked("successor", "predecessor"), linked("predecessor", "successor")];
  const release = (
    <>
      {startText(task.release, days)}{" "}
      <button type="button" onClick={() => holdBack(task.id, 0)}>
        Remove
      </button>
    </>
  );
  /** @type {[string, import("preact").ComponentChildren][]} */
  const facts = [
    ["When", placement && spanTexts(placement, days).join(" to ")],
    ["Takes", lengthText(mode.duration, project)],
    ["Mode", task.modes.length > 1 && placement && `${placement.mode} of ${task.modes.length}`],
    ["Uses", demandsText(mode, project)],
    ["Slack", why && (why.slack ? `can slip ${lengthText(why.slack, project)}` : "none")],
    [
      "Levelling",
      why && (why.moved ? `moved it by ${lengthText(why.moved, project)}` : "did not move it"),
    ],
    ["Not before", task.release > 0 && release],
    ["Deadline", task.deadline !== null && finishText(task.deadline, days)],
    ["Follows", before.length > 0 && before],
    ["Precedes", after.length > 0 && after],
  ];
  return (
    <section class="task-detail" data-testid="task">
      <h2>{titleOf(task)}</h2>
      <button
        type="button"
        class="quiet close"
        aria-label="Clear the selection"
        onClick={() => act.selected(null)}
      >
        ×
      </button>
      <p class="reason">{why && `${sentence(why.reason)}.`}</p>
      <dl>
        {facts.map(
          ([term, value]) =>
            value && (
              <div key={term}>
                <dt>{term}</dt>
                <dd>{value}</dd>
              </div>
            ),
        )}
      </dl>
    </section>
  );
}

/** @param {Link} link */
function kindText({ kind, lag }) {
  if (kind === "FS" && !lag) return "";
  return ` (${kind}${lag > 0 ? "+" : ""}${lag || ""})`;
}
