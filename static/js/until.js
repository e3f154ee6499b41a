import { effect } from "@preact/signals";

/**
 * Resolves as soon as a condition on signals holds.
 * @param {() => boolean} holds
 * @returns {Promise<void>}
 */
export function until(holds) {
  return new Promise((resolve) => {
    effect(function () {
      if (!holds()) return;
      this.dispose();
      resolve();
    });
  });
}
