import { until } from "../until.js";
import { leader, python } from "./pool.js";
import { WorkerLost } from "./python-worker.js";

/**
 * Does the work, and again after each retry that follows a lost worker, so that no input is lost.
 * @template T
 * @param {() => Promise<T>} work
 * @param {AbortSignal} [signal]
 * @returns {Promise<T>}
 */
export async function untilAnswered(work, signal) {
  for (;;) {
    signal?.throwIfAborted();
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof WorkerLost)) throw error;
      await leaderReady();
    }
  }
}

/**
 * Calls the leader, waiting for it to load or be restarted.
 * @template {keyof Calls} Name
 * @param {Name} name
 * @param {Calls[Name]["args"]} args
 * @param {CallOptions<Name>} [options]
 * @returns {Promise<Calls[Name]["reply"]>}
 */
export const ask = (name, args, options) =>
  untilAnswered(() => python().call(name, args, options), options?.signal);

export const leaderReady = () => until(() => leader.value?.state.value === "ready");
