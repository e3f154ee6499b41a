import { InputError, WorkerLost } from "../solver/python-worker.js";
import { sentence } from "../words.js";
import { act } from "./store.js";

/** @param {unknown} error */
export function describe(error) {
  if (error instanceof InputError) {
    return "source" in error.details && error.details.source
      ? error.message
      : sentence(error.message);
  }
  return `Something went wrong, and your work is unchanged. ${error instanceof Error ? error.message : error}`;
}

/**
 * Cancelled work is no fault, and a lost worker has a banner of its own.
 * @param {unknown} error
 */
export const isSilent = (error) =>
  error instanceof WorkerLost || (error instanceof DOMException && error.name === "AbortError");

/** @param {unknown} error */
export function report(error) {
  if (!isSilent(error)) act.notified({ kind: "error", text: describe(error) });
}
