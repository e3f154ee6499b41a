// Runs methods over the shelved instances on the worker pool, and keeps the results.
import { batch, computed, signal } from "@preact/signals";
import { bestKnownOf, boundsTables, instances, shelve } from "../files/shelf.js";
import { helperWorkers, mostWorkers, python } from "../solver/pool.js";
import { WorkerLost } from "../solver/python-worker.js";
import { ask, untilAnswered } from "../solver/retry.js";
import { stop } from "../solver/runner.js";
import { describe, report } from "../state/notice.js";
import { state } from "../state/store.js";
import { FIRST_FORM, requestOf } from "./form.js";
import { loadStudy, saveOutcomes, saveStudy } from "./saved-study.js";

const REFRESH_MILLISECONDS = 600;
/** @type {Bench.Tables} */
const NO_TABLES = { sets: [], series: [] };

export const form = signal(FIRST_FORM);
export const study = signal(/** @type {Bench.Study | null} */ (null));
export const outcomes = signal(/** @type {Bench.Outcome[]} */ ([]));
export const tables = signal(NO_TABLES);
export const running = signal(/** @type {AbortController | null} */ (null));
export const secondsLeft = signal(/** @type {number | null} */ (null));
export const unsaved = signal(false);

export const finished = computed(() => outcomes.value.filter((each) => "row" in each));
export const jobCount = computed(() =>
  study.value ? study.value.files.length * study.value.settings.length : 0,
);

/** @type {(study: Bench.Study, job: number) => NamedBytes} */
export const fileOf = ({ files, settings }, job) => files[Math.floor(job / settings.length)];

/** @type {(tasks: number, perSeries: number) => Promise<void>} */
export async function generateSet(tasks, perSeries) {
  const files = await ask("benchmark.generate", { tasks, per_series: perSeries });
  shelve(files.map(({ name, text }) => ({ name, data: new TextEncoder().encode(text) })));
}

export const startStudy = () =>
  whileRunning(async (signal) => {
    const chosen = { form: form.value, files: instances.value, bounds: boundsTables.value };
    const settings = await ask("benchmark.plan", requestOf(chosen.form), { signal });
    const bestKnown = await bestKnownOf(chosen.files.map(({ name }) => name));
    const id = crypto.getRandomValues(new Uint32Array(2)).join();
    const begun = { id, ...chosen, settings, bestKnown };
    show(begun, []);
    await saveStudy(begun).catch(noteUnsaved);
    await runRemainingJobs(begun, signal);
  });

export const continueStudy = () =>
  whileRunning(async (signal) => {
    if (study.value) await runRemainingJobs(study.value, signal);
  });

export const stopStudy = () => running.value?.abort();

export function clearStudy() {
  show(null, []);
  saveStudy(null).catch(noteUnsaved);
}

/** Brings back the last study, unless one has been begun since the page loaded. */
export async function restoreStudy() {
  const saved = await loadStudy().catch(() => null);
  if (!saved || study.value || running.value) return;
  show(saved.study, saved.outcomes);
  if (form.value === FIRST_FORM) form.value = saved.study.form;
  if (!instances.value.length) shelve(saved.study.files);
  if (!boundsTables.value.length) boundsTables.value = saved.study.bounds;
  await publish(saved.study, saved.outcomes);
}

/** @type {(shown: Bench.Study | null, known: Bench.Outcome[]) => void} */
const show = (shown, known) =>
  batch(() => {
    [study.value, outcomes.value, tables.value, unsaved.value] = [shown, known, NO_TABLES, false];
  });

function noteUnsaved() {
  unsaved.value = true;
}

/** @param {(signal: AbortSignal) => Promise<void>} work */
async function whileRunning(work) {
  const controller = new AbortController();
  if (state.running) stop();
  running.value = controller;
  try {
    await work(controller.signal);
  } catch (error) {
    if (!controller.signal.aborted) report(error);
  } finally {
    [running.value, secondsLeft.value] = [null, null];
  }
}

/** @type {(of: Bench.Study, known: Bench.Outcome[]) => Promise<void>} */
async function publish(of, known) {
  const sorted = known.toSorted((a, b) => a.job - b.job);
  const rows = sorted.flatMap((each) => ("row" in each ? [each.row] : []));
  const summaries = await ask("benchmark.tables", { rows });
  if (study.value !== of) return;
  batch(() => {
    [outcomes.value, tables.value] = [sorted, summaries];
  });
}

/** @type {(current: Bench.Study, signal: AbortSignal) => Promise<void>} */
async function runRemainingJobs(current, signal) {
  const done = [...outcomes.value];
  const ended = new Set(done.map(({ job }) => job));
  const total = jobCount.value;
  const waiting = [...Array(total).keys()].filter((job) => !ended.has(job)).reverse();

  /** @param {import("../solver/python-worker.js").PythonWorker} worker */
  const work = async (worker) => {
    for (let job = waiting.pop(); job !== undefined && !signal.aborted; job = waiting.pop()) {
      const { name, data } = fileOf(current, job);
      const setting = current.settings[job % current.settings.length];
      const args = { name, setting, best_known: current.bestKnown.get(name) ?? null };
      try {
        done.push({ job, ...(await worker.call("benchmark.run", args, { data, signal })) });
      } catch (error) {
        if (signal.aborted) return;
        if (error instanceof WorkerLost) {
          waiting.push(job);
          throw error;
        }
        const problem = describe(error);
        done.push({ job, problem: problem.includes(name) ? problem : `${name}: ${problem}` });
      }
    }
  };
  const lead = () => untilAnswered(() => work(python()));
  const helpers = helperWorkers((state.settings.workers || mostWorkers) - 1);
  // The leader goes round once more, for any job that a lost helper gave back.
  const all = Promise.allSettled([lead(), ...helpers.map(work)]).then(lead);

  const began = performance.now();
  for (let over = false, saved = done.length; !over; ) {
    const pause = new Promise((wake) => setTimeout(wake, REFRESH_MILLISECONDS + done.length / 2));
    over = await Promise.race([all.then(() => true), pause.then(() => false)]);
    const known = [...done];
    await saveOutcomes(current, known.slice(saved)).catch(noteUnsaved);
    saved = known.length;
    const secondsAJob = (performance.now() - began) / 1000 / (known.length - ended.size);
    secondsLeft.value = Number.isFinite(secondsAJob) ? secondsAJob * (total - known.length) : null;
    await publish(current, known);
  }
}
