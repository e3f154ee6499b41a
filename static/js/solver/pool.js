// The leading worker, which answers every request, and the helpers that search beside it.
import { effect, signal } from "@preact/signals";
import { PythonWorker, solverFolder } from "./python-worker.js";
import { findSnapshot, storeSnapshot } from "./snapshot-store.js";

const MOST_WORKERS = 8;
const GIGABYTES_A_WORKER = 1;
const UNKNOWN_GIGABYTES = 4;
const RESTARTED = "restarted";

const gigabytes = /** @type {any} */ (globalThis.navigator)?.deviceMemory ?? UNKNOWN_GIGABYTES;
export const mostWorkers = Math.max(
  1,
  Math.min(
    MOST_WORKERS,
    globalThis.navigator?.hardwareConcurrency || 1,
    Math.floor(gigabytes / GIGABYTES_A_WORKER),
  ),
);

export const leader = signal(/** @type {PythonWorker | null} */ (null));
/** @type {PythonWorker[]} */
let helpers = [];

/** The leading worker, started on first need. */
export function python() {
  return leader.peek() ?? restart();
}

export function restart() {
  leader.peek()?.end(RESTARTED);
  const worker = new PythonWorker();
  leader.value = worker;
  effect(() => {
    if (worker.state.value !== "lost" || !worker.usedSnapshot) return;
    if (worker.lostBecause === RESTARTED) return;
    // Whatever went wrong, the next worker starts without the snapshot.
    storeSnapshot(solverFolder(), null).then(
      () => worker.failedToRestore && leader.peek() === worker && restart(),
      () => {},
    );
  });
  return worker;
}

/** @param {number} count */
export function helperWorkers(count) {
  helpers = helpers.filter((helper) => helper.state.peek() !== "lost");
  while (helpers.length < Math.min(count, mostWorkers - 1)) helpers.push(new PythonWorker());
  return helpers.slice(0, count);
}

export async function prepareSnapshot() {
  if (!("caches" in window) || (await findSnapshot(solverFolder()))) return;
  const maker = new Worker(`${solverFolder()}snapshot-maker.js`, { type: "module" });
  maker.onmessage = maker.onerror = () => maker.terminate();
}
