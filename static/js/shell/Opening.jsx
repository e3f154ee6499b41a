import { leader } from "../solver/pool.js";
import { cancelReading } from "../state/reading.js";
import { isLarge } from "../state/rows.js";
import { state } from "../state/store.js";
import { counted } from "../words.js";

/** The stage that opening a file has reached. Python cannot say how far it is within one. */
export function Opening() {
  const { plan, running, readings } = state;
  const name = readings[0]?.name;
  const large = running && plan && isLarge(plan.project);
  const unscheduled = large && !plan.placements && !plan.result;
  if (name === undefined && !unscheduled) return null;
  let stage = `Step 2 of 2: finding a first schedule for ${counted(plan?.project.tasks.length ?? 0, "task")}`;
  if (name !== undefined) {
    const ready = leader.value?.state.value === "ready";
    stage = ready ? `Step 1 of 2: reading ${name}` : `${name} is read once Python has started`;
  }
  return (
    <div class="opening" data-testid="opening">
      <p aria-live="polite">{stage}</p>
      <progress aria-label="Opening" />
      {name !== undefined && (
        <button type="button" aria-label="Cancel opening" onClick={cancelReading}>
          Cancel
        </button>
      )}
    </div>
  );
}
