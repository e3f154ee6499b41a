import { useMemo, useState } from "preact/hooks";
import { usePages } from "../shell/pages.jsx";

/**
 * A column sorts by `value`, and shows `cell` if it has one. It holds numbers unless `text`.
 * @template Row
 * @typedef {object} Column
 * @property {string} title
 * @property {(row: Row) => string | number | null | undefined} value
 * @property {(row: Row) => import("preact").ComponentChildren} [cell]
 * @property {boolean} [text]
 */

const ROWS_A_PAGE = 100;
const natural = new Intl.Collator("en", { numeric: true });

/**
 * @template Row
 * @param {{name: string, caption: string, columns: Column<Row>[], rows: Row[]}} props
 */
export function SortableTable({ name, caption, columns, rows }) {
  const [order, setOrder] = useState({ title: "", sign: 1 });
  const sorted = useMemo(() => {
    const column = columns.find(({ title }) => title === order.title);
    return column ? sortedBy(rows, column.value, order.sign) : rows;
  }, [rows, order]);
  const { shown, pager } = usePages(sorted, ROWS_A_PAGE);
  const direction = order.sign > 0 ? "ascending" : "descending";
  return (
    <section>
      <p class="hint" id={`${name}-caption`}>
        {caption}
      </p>
      <div class="sortable">
        <table aria-labelledby={`${name}-caption`} data-testid={name}>
          <thead>
            <tr>
              {columns.map(({ title, text }) => (
                <th
                  key={title}
                  scope="col"
                  class={text ? "" : "number"}
                  aria-sort={title === order.title ? direction : undefined}
                >
                  <button
                    type="button"
                    class="link"
                    onClick={() =>
                      setOrder({ title, sign: title === order.title ? -order.sign : 1 })
                    }
                  >
                    {title}
                  </button>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {shown.map((row, place) => (
              <tr key={place}>
                {columns.map(({ title, value, cell = value, text }) => (
                  <td key={title} class={text ? "" : "number"}>
                    {cell(row) ?? "–"}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {pager}
    </section>
  );
}

/**
 * Rows without the value come last either way.
 * @template Row
 * @param {Row[]} rows
 * @param {Column<Row>["value"]} value
 * @param {number} sign
 */
function sortedBy(rows, value, sign) {
  return rows.toSorted((first, second) => {
    const [a, b] = [value(first) ?? null, value(second) ?? null];
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    return sign * (typeof a === "number" ? a - Number(b) : natural.compare(a, String(b)));
  });
}
