// Moving rows by their grips.
import { signal } from "@preact/signals";
import { HEADER_HEIGHT, ROW_HEIGHT } from "../state/rows.js";
import { act } from "../state/store.js";
import { visibleRows } from "../state/visible-rows.js";
import { chosenRows, dropRows } from "./row-commands.js";

const SCROLL_MILLISECONDS = 40;

/** The visible row above which the dragged ones would land. */
export const dropPlace = signal(/** @type {number | null} */ (null));

/** @param {import("preact").TargetedPointerEvent<HTMLElement>} press on the grid's scroller */
export function dragRows(press) {
  const { currentTarget: scroller, target } = press;
  const grip = target instanceof Element && target.closest("[data-grip]");
  if (press.button || !(grip instanceof HTMLElement)) return;
  press.preventDefault();
  if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
  const row = visibleRows.value.rows[Number(grip.dataset.grip)];
  if (!chosenRows().includes(row)) act.cursorMoved({ key: row.key });

  let y = press.clientY;
  const follow = () => {
    const top = scroller.getBoundingClientRect().top + HEADER_HEIGHT;
    const bottom = top - HEADER_HEIGHT + scroller.clientHeight;
    scroller.scrollTop += Math.min(y - top, 0) + Math.max(y - bottom, 0);
    const place = Math.round((y - top + scroller.scrollTop) / ROW_HEIGHT);
    const moved = dropPlace.value !== null || Math.abs(y - press.clientY) > ROW_HEIGHT / 3;
    if (moved) dropPlace.value = Math.max(Math.min(place, visibleRows.value.rows.length), 0);
  };
  const scrolling = setInterval(follow, SCROLL_MILLISECONDS);
  const listening = new AbortController();
  /** @param {PointerEvent} event */
  const end = (event) => {
    const place = dropPlace.value;
    clearInterval(scrolling);
    listening.abort();
    dropPlace.value = null;
    if (event.type !== "pointerup" || place === null) return;
    dropRows(visibleRows.value.rows[place]?.key ?? null);
  };
  /** @param {PointerEvent} event */
  const move = (event) => {
    y = event.clientY;
    follow();
  };
  addEventListener("pointermove", move, listening);
  addEventListener("pointerup", end, listening);
  addEventListener("pointercancel", end, listening);
}
