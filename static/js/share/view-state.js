// The part of a link that says what the sender was looking at.
import { compared, METHODS, selection, showChain, timeWindow, view } from "../state/signals.js";

const SHARED_VIEWS = ["table", "edit", "compare", "story"];

export function captureView() {
  return {
    tab: SHARED_VIEWS.includes(view.value) ? view.value : undefined,
    task: selection.value ?? undefined,
    chain: showChain.value ? 1 : undefined,
    time: timeWindow.value?.map((time) => Math.round(time * 10) / 10),
    pair: view.value === "compare" ? compared.value : undefined,
  };
}

/** @param {any} state from a link, so anything that makes no sense is passed over */
export function restoreView({ tab, task, chain, time, pair }) {
  /** @type {(values: any, valid: (value: any) => boolean) => boolean} */
  const isPair = (values, valid) =>
    Array.isArray(values) && values.length === 2 && values.every(valid);
  view.value = SHARED_VIEWS.includes(tab) ? tab : "chart";
  selection.value = typeof task === "string" ? task : null;
  showChain.value = Boolean(chain);
  timeWindow.value = isPair(time, Number.isFinite) && time[1] > time[0] ? time : null;
  if (isPair(pair, (method) => Object.keys(METHODS).includes(method))) compared.value = pair;
}
