import { effect, signal, untracked } from "@preact/signals";

/**
 * Fetches whatever the state lacks, one question at a time, so that quick changes leave no queue
 * of questions that no longer matter.
 * @template Question
 * @param {() => Question | null} lacking reads the state
 * @param {(question: Question) => Promise<void>} fetch must change the state, even if it fails
 * @returns {() => void} ends the watch
 */
export function keepAsking(lacking, fetch) {
  const busy = signal(false);
  return effect(() => {
    const question = lacking();
    if (!question || busy.value) return;
    busy.value = true;
    untracked(() => fetch(question)).finally(() => {
      busy.value = false;
    });
  });
}
