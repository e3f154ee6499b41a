// Requests to put a project on screen. A slow one must not replace what a later one has shown.

/** Oldest first. @type {AbortController[]} */
let waiting = [];

/** Taken when the user asks. It aborts once a later request is granted. */
export function newRequest() {
  const controller = new AbortController();
  waiting.push(controller);
  return controller.signal;
}

/**
 * Whether the request still stands. If so, all earlier ones are aborted.
 * @param {AbortSignal} request
 */
export function grant(request) {
  const place = waiting.findIndex(({ signal }) => signal === request);
  if (place < 0) return false;
  for (const earlier of waiting.slice(0, place)) earlier.abort();
  waiting = waiting.slice(place);
  return true;
}

/** The user no longer wants it. @param {AbortSignal} request */
export function withdraw(request) {
  waiting.find(({ signal }) => signal === request)?.abort();
  waiting = waiting.filter(({ signal }) => signal !== request);
}

/** @param {AbortSignal} request */
export const isNewest = (request) => waiting.at(-1)?.signal === request;
