import { useState } from "preact/hooks";

const ITEMS_AT_A_TIME = 50;

/**
 * A list that may be long, and grows on request.
 * @template Item
 * @param {{items: Item[], show: (item: Item) => import("preact").ComponentChildren, class?: string}} props
 */
export function Listing({ items, show, class: kind = "listing" }) {
  const [count, setCount] = useState(ITEMS_AT_A_TIME);
  return (
    <ul class={kind}>
      {items.slice(0, count).map((item, n) => (
        <li key={n}>{show(item)}</li>
      ))}
      {items.length > count && (
        <li>
          <button type="button" class="link" onClick={() => setCount(count * 4)}>
            and {(items.length - count).toLocaleString("en")} more
          </button>
        </li>
      )}
    </ul>
  );
}
