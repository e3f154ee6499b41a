// What the grid and the chart both follow.
import { computed, signal } from "@preact/signals";
import { listRows } from "./rows.js";
import { state } from "./store.js";

/** In pixels. It changes with every frame of a scroll, so it is kept out of the store. */
export const rowScroll = signal(0);

/** The positions of the tasks that pass the filters, or null if there are no filters. */
export const matches = computed(() => /** @type {Set<number> | null} */ (null));

export const visibleRows = computed(() =>
  state.project
    ? listRows(state.project, { folded: state.listing.folded, matches: matches.value })
    : { rows: [], rowOf: new Int32Array() },
);
