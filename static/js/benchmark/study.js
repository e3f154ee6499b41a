// Runs methods over the shelved instances on the worker pool.

import { batch, signal } from "@preact/signals";
import { bestKnownOf, instances } from "../files/shelf.js";
import { helperWorkers, mostWorkers, python } from "../solver/pool.js";
import { WorkerLost } from "../solver/python-worker.js";
import { ask, untilAnswered } from "../solver/retry.js";
import { stop } from "../solver/runner.js";
import { describe, report } from "../state/notice.js";
import { state } from "../state/store.js";

/** @typedef {{file: NamedBytes, method: string, order: number}} Job */
/** @typedef {Job & {row: any, variant: string, deviation: number | null, tasks: Placement[] | null}} Outcome */
/**
 * @typedef {object} Summary
 * @property {string} set
 * @property {number | null} series
 * @property {string} variant
 * @property {number} instances
 * @property {number} optimal
 * @property {number | null} apd
 * @property {number | null} above_best_known
 * @property {number | null} [paper]
 * @property {number | null} [paper_instances]
 */

const REFRESH_MILLISECONDS = 600;

export const methods = signal(["rk-res", "res", "net", "time"]);
export const schedules = signal(1000);
export const study = signal(/** @type {AbortController | null} */ (null));
export const planned = signal(0);
export const outcomes = signal(/** @type {Outcome[]} */ ([]));
export const skipped = signal(/** @type {string[]} */ ([]));
export const tables = signal(
  /** @type {{sets: Summary[], series: Summary[]}} */ ({ sets: [], series: [] }),
);

export function stopStudy() {
  study.value?.abort();
}

export async function runStudy() {
  const controller = new AbortController();
  const { signal } = controller;
  const budget = schedules.value;
  const jobs = instances.value
    .flatMap((file) => methods.value.map((method) => ({ file, method })))
    .map((job, order) => ({ ...job, order }))
    .reverse();
  /** @type {Outcome[]} */
  const done = [];
  /** @type {Map<NamedBytes, string>} */
  const problems = new Map();
  if (state.running) stop();
  batch(() => {
    [study.value, planned.value, outcomes.value, skipped.value] = [controller, jobs.length, [], []];
    tables.value = { sets: [], series: [] };
  });

  const publish = async () => {
    const sorted = done.toSorted((a, b) => a.order - b.order);
    const summaries = await ask("benchmark.tables", { rows: sorted.map(({ row }) => row) });
    batch(() => {
      [outcomes.value, skipped.value, tables.value] = [sorted, [...problems.values()], summaries];
    });
  };

  /** @type {(worker: import("../solver/python-worker.js").PythonWorker, known: Map<string, number>) => Promise<void>} */
  const work = async (worker, known) => {
    for (let job = jobs.pop(); job && !signal.aborted; job = jobs.pop()) {
      const { name, data } = job.file;
      const args = {
        name,
        setting: { method: job.method, schedules: /auto|search/.test(job.method) ? budget : null },
        best_known: known.get(name) ?? null,
      };
      try {
        done.push({ ...job, ...(await worker.call("benchmark.run", args, { data, signal })) });
      } catch (error) {
        if (signal.aborted) return;
        if (error instanceof WorkerLost) {
          jobs.push(job);
          throw error;
        }
        problems.set(job.file, describe(error));
        planned.value--;
      }
    }
  };

  try {
    const known = await bestKnownOf(instances.value.map(({ name }) => name));
    const lead = () => untilAnswered(() => work(python(), known));
    const helpers = helperWorkers((state.settings.workers || mostWorkers) - 1);
    // The leader goes round once more, for any job that a lost helper gave back.
    const all = Promise.allSettled([lead(), ...helpers.map((helper) => work(helper, known))]).then(
      lead,
    );
    for (let over = false; !over; ) {
      const pause = new Promise((resolve) =>
        setTimeout(resolve, REFRESH_MILLISECONDS + done.length / 2),
      );
      over = await Promise.race([all.then(() => true), pause.then(() => false)]);
      await publish();
    }
  } catch (error) {
    report(error);
  } finally {
    study.value = null;
  }
}
