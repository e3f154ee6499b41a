import { useState } from "preact/hooks";

/**
 * A long list, a page at a time: unlike a scrolled window, a screen reader can read all of a page.
 * @template T
 * @param {T[]} items
 * @param {number} size
 */
export function usePages(items, size) {
  const [wanted, setPage] = useState(0);
  const last = Math.max(Math.ceil(items.length / size) - 1, 0);
  const page = Math.min(wanted, last);
  const shown = items.slice(page * size, (page + 1) * size);
  const pager = last > 0 && (
    <div class="row pager">
      <button type="button" disabled={page === 0} onClick={() => setPage(page - 1)}>
        Previous
      </button>
      <span role="status">
        {page * size + 1} to {page * size + shown.length} of {items.length}
      </span>
      <button type="button" disabled={page === last} onClick={() => setPage(page + 1)}>
        Next
      </button>
    </div>
  );
  return { shown, pager };
}
