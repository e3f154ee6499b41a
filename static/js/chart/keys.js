// The keyboard on the chart.
import { nudged } from "./dragging.js";

/** @import {Surface} from "./surface.js" */

export const ZOOM_STEP = 1.4;
export const KEYS_TEXT =
  "Up and down arrows select a task, left and right pan, plus and minus zoom, 0 shows everything.";

/**
 * @param {KeyboardEvent} event
 * @param {Surface} surface
 * @param {import("./gestures.js").Listener} listener
 */
export function handleKey(event, surface, listener) {
  const { arranged: view, selected } = surface;
  if (!view || event.ctrlKey || event.metaKey || event.altKey) return;
  const { width, height } = view.size;
  /** @param {(place: number, count: number) => number} choose */
  const visit = (choose) => {
    const order = view.order();
    const place = choose(order.indexOf(selected), order.length);
    listener.select(order[Math.max(0, Math.min(place, order.length - 1))] ?? -1);
  };
  /** @type {(kind: "move" | "resize", side: number) => void} */
  const nudge = (kind, side) => {
    const drag = surface.editable && nudged(view.scene, kind, selected, side);
    if (drag) listener.drop(drag);
  };
  const sideways = (/** @type {number} */ side) =>
    event.shiftKey && selected >= 0 ? nudge("move", side) : view.pan((side * width) / 6, 0);
  const turnPage = (/** @type {number} */ side) => {
    const { top, bottom } = view.thumbs();
    if (event.shiftKey) view.pan(0, side * 0.6 * (height - bottom), height);
    else view.pan(0, side * 0.9 * (bottom - top));
  };
  /** @type {Record<string, () => void>} */
  const actions = {
    ArrowDown: () => visit((place) => place + 1),
    ArrowUp: () => visit((place) => place - 1),
    Home: () => visit(() => 0),
    End: () => visit((_, count) => count),
    ArrowLeft: () => sideways(-1),
    ArrowRight: () => sideways(1),
    PageDown: () => turnPage(1),
    PageUp: () => turnPage(-1),
    Enter: () => listener.click({ task: selected, part: "bar" }),
    Escape() {
      if (!surface.gripped) listener.select(-1);
      [surface.drag, surface.gripped] = [null, false];
    },
    ">": () => nudge("resize", 1),
    "<": () => nudge("resize", -1),
    "+": () => zoomCentre(surface, ZOOM_STEP),
    "=": () => zoomCentre(surface, ZOOM_STEP),
    "-": () => zoomCentre(surface, 1 / ZOOM_STEP),
    0: () => view.fit(),
  };
  if (!Object.hasOwn(actions, event.key)) return;
  event.preventDefault();
  actions[event.key]();
  listener.viewChanged();
}

/** Zooms about the selected task, if there is one. @type {(surface: Surface, factor: number) => void} */
export function zoomCentre({ arranged: view, selected }, factor) {
  if (!view) return;
  const { x, y } = view.pointOf(selected);
  view.zoom(factor, x, y);
}
