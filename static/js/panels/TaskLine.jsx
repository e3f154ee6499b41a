// Ways to name a task that lead to it.
import { modeOf, percentDone, placementOf } from "../state/plan.js";
import { outline } from "../state/rows.js";
import { act } from "../state/store.js";
import { demandsText, labelOf, lateText, titleOf, whenText } from "../words.js";

/** @param {{project: Project, id: string}} props */
export function TaskLink({ project, id }) {
  const task = project.tasks[outline(project).positions.get(id) ?? -1];
  return (
    <button type="button" class="link" onClick={() => act.selected(id)}>
      {task ? labelOf(task) : id}
    </button>
  );
}

/** A task in a list, with its dates and people. @param {{plan: Plan, task: Task}} props */
export function TaskLine({ plan, task }) {
  const placement = placementOf(plan, task.id);
  const when = placement ? whenText(placement, plan) : "";
  const who = demandsText(modeOf(plan, task), plan.project);
  const late = plan.result?.late.some(({ id }) => id === task.id);
  const open = () => {
    act.viewPicked("plan");
    act.inspected(task.id);
  };
  return (
    <button type="button" class="choice" onClick={open}>
      <span>
        <b>{titleOf(task)}</b>{" "}
        {task.progress && <span class="badge">{percentDone(task)}% done</span>}{" "}
        {late && <span class="badge bad">{lateText(task.id, plan)}</span>}
      </span>
      <span class="hint">{[when, who].filter(Boolean).join(" · ")}</span>
    </button>
  );
}
