// The part of a link that says what the sender was looking at.
import { METHODS } from "../methods.js";
import { act, state } from "../state/store.js";

const SHARED_VIEWS = ["people", "calendar", "compare", "story"];

export function captureView() {
  const { view, selection, chart, compare } = state;
  return {
    tab: SHARED_VIEWS.includes(view) ? view : undefined,
    task: selection ?? undefined,
    chain: chart.chain ? 1 : undefined,
    time: chart.time?.map((time) => Math.round(time * 10) / 10),
    pair: view === "compare" ? compare.pair : undefined,
  };
}

/** @param {any} shared from a link, so anything that makes no sense is passed over */
export function restoreView({ tab, task, chain, time, pair }) {
  /** @type {(values: any, valid: (value: any) => boolean) => boolean} */
  const isPair = (values, valid) =>
    Array.isArray(values) && values.length === 2 && values.every(valid);
  act.viewPicked(SHARED_VIEWS.includes(tab) ? tab : "plan");
  act.selected(typeof task === "string" ? task : null);
  act.chartChanged({
    // Release 1.0's Table and Edit tabs are now the grid, which stands beside the rows.
    ...(["table", "edit"].includes(tab) && { layout: /** @type {const} */ ("rows") }),
    chain: Boolean(chain),
    time: isPair(time, Number.isFinite) && time[1] > time[0] ? time : null,
  });
  if (isPair(pair, (method) => Object.hasOwn(METHODS, method))) act.compareChanged({ pair });
}
