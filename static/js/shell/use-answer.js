import { useLayoutEffect, useState } from "preact/hooks";
import { describe, isSilent } from "../state/notice.js";

/**
 * Asks again whenever `inputs` change, and never gives an answer to earlier inputs.
 * @template T
 * @param {(signal: AbortSignal) => Promise<T>} question
 * @param {unknown[]} inputs
 * @returns {{answer?: T, problem?: string}}
 */
export function useAnswer(question, inputs) {
  const [state, setState] = useState(
    /** @type {{inputs: unknown[], answer?: T, problem?: string} | null} */ (null),
  );
  useLayoutEffect(() => {
    const controller = new AbortController();
    question(controller.signal).then(
      (answer) => setState({ inputs, answer }),
      (error) => isSilent(error) || setState({ inputs, problem: describe(error) }),
    );
    return () => controller.abort();
  }, inputs);
  return state?.inputs.every((input, n) => input === inputs[n]) ? state : {};
}
