import { outline } from "../chart/scene.js";
import { usePages } from "../shell/pages.jsx";
import { act, state } from "../state/store.js";
import { demandsText, labelOf, spanTexts } from "../words.js";

export function ScheduleTable() {
  const { shown, pager } = usePages(state.plan?.placements ?? [], 250);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a scrolling region must take the keyboard
    <section class="sheet" tabIndex={0} aria-label="The schedule as a table">
      {state.plan && (
        <PlacementTable plan={state.plan} placements={shown} explanations={state.analysis?.tasks} />
      )}
      {pager}
    </section>
  );
}

/** @param {{plan: Plan, placements: Placement[], explanations?: Explanation[]}} props */
export function PlacementTable({ plan: { project, days, result }, placements, explanations }) {
  const { positions, named } = outline(project);
  const late = new Map(result?.late.map(({ id, by }) => [id, by]));
  const modes = project.tasks.some((task) => task.modes.length > 1);
  return (
    <table>
      <thead>
        <tr>
          <th scope="col">Task</th>
          {named && <th scope="col">Id</th>}
          {modes && (
            <th scope="col" class="number">
              Mode
            </th>
          )}
          <th scope="col" class="number">
            {days ? "First day" : "Start"}
          </th>
          <th scope="col" class="number">
            {days ? "Last day" : "Finish"}
          </th>
          <th scope="col" class="number">
            Duration
          </th>
          {explanations && (
            <th scope="col" class="number">
              Slack
            </th>
          )}
          <th scope="col">Uses</th>
          {explanations && <th scope="col">Why it starts then</th>}
        </tr>
      </thead>
      <tbody>
        {placements.map((placement) => {
          const { id, mode, start, finish } = placement;
          const position = positions.get(id) ?? -1;
          const [task, why] = [project.tasks[position], explanations?.[position]];
          const [first, last] = spanTexts(placement, days);
          return (
            <tr key={id} class={id === state.selection ? "selected" : ""}>
              <th scope="row">
                <button type="button" class="link" onClick={() => act.selected(id)}>
                  {task ? labelOf(task) : id}
                </button>
                {late.has(id) && <span class="badge bad">{late.get(id)} late</span>}
              </th>
              {named && <td>{id}</td>}
              {modes && <td class="number">{mode}</td>}
              <td class="number">{first}</td>
              <td class="number">{last}</td>
              <td class="number">{finish - start}</td>
              {explanations && <td class="number">{why?.slack}</td>}
              <td class="uses">
                {task?.modes[mode - 1] && demandsText(task.modes[mode - 1], project)}
              </td>
              {explanations && <td class="prose">{why?.reason}</td>}
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
