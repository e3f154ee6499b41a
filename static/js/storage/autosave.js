// Saves the open project after every change. Examples and links are saved once they are changed.

import { effect, signal, untracked } from "@preact/signals";
import { embedded } from "../state/embedded.js";
import { act, state } from "../state/store.js";
import { saveWork } from "./projects.js";

/** @typedef {import("./projects.js").Work} Work */
/** @typedef {{id: string, revision: number, saved: Project | null, next: Work | null}} Slot */

const slot = signal(/** @type {Slot | null} */ (null));
let writing = Promise.resolve();

const newId = () => crypto.getRandomValues(new Uint32Array(3)).join("-");

/** From now on the open project is the user's own work, with a place of its own in storage. */
export function keep() {
  if (slot.peek() || embedded) return;
  const id = newId();
  slot.value = { id, revision: 0, saved: null, next: null };
  history.pushState({ work: id }, "", location.pathname + location.search);
}

/** @param {{id: string, revision: number, saved: Project} | null} stored */
export function track(stored) {
  slot.value = stored && { ...stored, next: null };
  act.savingChanged(stored ? "saved" : "none");
}

effect(() => {
  const [target, current, shown] = [slot.value, state.project, state.plan];
  if (!target || !current) return;
  const fresh = shown?.result;
  // A schedule that is being checked, or has failed, replaces no saved one.
  if (!fresh && target.saved === current) return;
  const { tasks: _tasks, days: _days, ...summary } = fresh ?? /** @type {Result} */ ({});
  target.next = {
    project: current,
    schedule: shown?.placements ?? null,
    result: fresh ? summary : null,
    notes: state.notes,
    bestKnown: state.bestKnown,
  };
  if (untracked(() => state.saving) !== "failed") act.savingChanged("saving");
  writing = writing.then(() => write(target));
});

/** @param {Slot} target */
async function write(target) {
  const work = target.next;
  if (!work) return;
  target.next = null;
  const revision = target.revision + Number(work.project !== target.saved);
  try {
    const written = await saveWork(target.id, work, target.revision, revision);
    if (!written) await saveCopy(target, work, revision);
    Object.assign(target, { revision, saved: work.project });
    if (slot.peek() === target && !target.next) act.savingChanged("saved");
  } catch {
    act.savingChanged("failed");
  }
}

/**
 * @param {Slot} target
 * @param {Work} work
 * @param {number} revision
 */
async function saveCopy(target, work, revision) {
  target.id = newId();
  await saveWork(target.id, work, 0, revision);
  if (slot.peek() === target) history.replaceState({ work: target.id }, "");
  const text = "Another tab changed this project too. Both versions are kept: see Open, Recent.";
  act.notified({ kind: "info", text });
}
