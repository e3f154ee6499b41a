// What the grid and the chart both follow.
import { computed, signal } from "@preact/signals";
import { isFiltered, matching, ordering } from "./listing.js";
import { listRows } from "./rows.js";
import { state } from "./store.js";

/** In pixels. It changes with every frame of a scroll, so it is kept out of the store. */
export const rowScroll = signal(0);

/** The positions of the tasks that pass the filters, or null if there are no filters. */
export const matches = computed(() =>
  isFiltered(state.listing) && state.plan
    ? matching(state.plan, state.listing, state.changes)
    : null,
);

export const visibleRows = computed(() => {
  const { project, listing } = state;
  if (!project) return { rows: [], rowOf: new Int32Array() };
  const order = listing.sort && state.plan && ordering(state.plan, listing.sort, state.analysis);
  return listRows(project, { folded: listing.folded, matches: matches.value, order });
});

/** Whether the rows are the project's own outline, so that they can be added to and moved. */
export const inOutline = computed(() => !isFiltered(state.listing) && !state.listing.sort);
