// The current run: the leader solves and reports, and helpers trade schedules and bounds with it.

import { isAnytime } from "../methods.js";
import { report } from "../state/notice.js";
import { act, state } from "../state/store.js";
import { helperWorkers, mostWorkers, python } from "./pool.js";
import { untilAnswered } from "./retry.js";

/** @typedef {import("./python-worker.js").PythonWorker} PythonWorker */

// Most small projects are proved optimal sooner, and then need no helpers.
const HELPERS_AFTER_SECONDS = 0.2;
const USUAL_WORKERS = 4;

/** @type {Run | null} */
let current = null;
let runs = 0;

/**
 * @param {{start?: Placement[] | null, seconds?: number}} [options] `start` is a schedule to begin
 *   from; if it is valid, it stays as it is until a better one is found
 */
export function solve({ start = null, seconds } = {}) {
  cancel();
  const solved = state.project;
  if (!solved) return;
  const anytime = isAnytime(state.settings.method);
  current = new Run(solved, anytime ? start : null);
  current.advance(seconds);
}

export const resume = () => current?.advance();
export const stop = () => current?.stop();

/** Ends the run for good: nothing that it still sends is shown. */
export function cancel() {
  current?.cancel();
  current = null;
  act.runCancelled();
}

class Run {
  #id = ++runs;
  #settings = state.settings;
  #controller = new AbortController();
  /** @type {Set<PythonWorker>} */
  #begun = new Set();
  /** @type {Set<PythonWorker>} */
  #helping = new Set();
  /** @type {Placement[] | null} */
  #best = null;
  /** @type {Result | null} */
  #latest = null;
  /** Counts stops and starts, so that a late reply to an earlier stretch ends no later one. */
  #stretch = 0;

  /**
   * @param {Project} project
   * @param {Placement[] | null} start
   */
  constructor(project, start) {
    this.project = project;
    this.start = start;
  }

  /** @param {number} [seconds] */
  async advance(seconds = state.settings.seconds) {
    const stretch = ++this.#stretch;
    act.runStarted();
    try {
      const end = await untilAnswered(async () => {
        const leader = python();
        if (stretch === this.#stretch) await this.#begin(leader, 0, this.#best ?? this.start);
        if (stretch !== this.#stretch) return null;
        return this.#search(leader, seconds, (event) => this.#heard(event, stretch));
      }, this.#controller.signal);
      if (end) this.#show(end.result);
      if (stretch !== this.#stretch) return;
      this.stop(end?.finished);
    } catch (error) {
      if (this.#controller.signal.aborted) return;
      this.stop();
      report(error);
    }
  }

  stop(finished = false) {
    this.#stretch++;
    for (const worker of this.#begun) worker.call("solving.stop", {}).catch(() => {});
    this.#helping.clear();
    act.runStopped(finished);
  }

  cancel() {
    this.#stretch++;
    this.#controller.abort();
  }

  /**
   * @param {PythonWorker} worker
   * @param {number} number 0 for the leader
   * @param {Placement[] | null} start
   */
  async #begin(worker, number, start) {
    if (this.#begun.has(worker)) return;
    const { method, fbi, seed, weightings, weights } = this.#settings;
    const role = {
      method,
      seed: seed + 7919 * number,
      fbi,
      ...(method === "rk-res" && { weightings, weights }),
    };
    const args = { id: this.#id, project: this.project, start, worker: number, ...role };
    await worker.call("solving.begin", args, { signal: this.#controller.signal });
    this.#begun.add(worker);
  }

  /**
   * @param {PythonWorker} worker
   * @param {number} seconds
   * @param {(event: {seconds: number, result: Result | null}) => void} onEvent
   */
  #search(worker, seconds, onEvent) {
    const { signal } = this.#controller;
    return worker.call(
      "solving.advance",
      { id: this.#id, time_limit: seconds },
      { onEvent, signal },
    );
  }

  /**
   * @param {{seconds: number, result: Result | null}} event
   * @param {number} stretch
   */
  #heard({ seconds, result }, stretch) {
    act.runProgressed({ elapsed: seconds });
    if (result) {
      this.#show(result);
      for (const helper of this.#helping) this.#offer(helper, result);
    }
    const helpful = isAnytime(this.#settings.method) && seconds > HELPERS_AFTER_SECONDS;
    if (helpful && stretch === this.#stretch) this.#recruit(stretch);
  }

  /** @param {number} stretch */
  #recruit(stretch) {
    const wanted = state.settings.workers || Math.min(USUAL_WORKERS, mostWorkers);
    helperWorkers(wanted - 1).forEach(async (helper, index) => {
      if (helper.state.peek() !== "ready" || this.#helping.has(helper)) return;
      this.#helping.add(helper);
      try {
        await this.#begin(helper, index + 1, null);
        if (this.#latest) this.#offer(helper, this.#latest);
        if (stretch !== this.#stretch) return;
        const end = await this.#search(helper, state.settings.seconds, ({ result }) => {
          if (result) this.#offer(python(), result);
        });
        if (end) this.#offer(python(), end.result);
      } catch {
        // The leader goes on without it.
      }
    });
    act.runProgressed({ searchers: 1 + this.#helping.size });
  }

  /**
   * @param {PythonWorker} worker
   * @param {Result} result
   */
  #offer(worker, { tasks, lower_bound, bound_reason, status }) {
    const news = { id: this.#id, tasks, lower_bound, bound_reason, status };
    worker.call("solving.offer", news).catch(() => {});
  }

  /** @param {Result} result */
  #show(result) {
    if (result.makespan !== null) this.#best = result.tasks;
    this.#latest = result;
    act.solved(this.project, result);
  }
}
