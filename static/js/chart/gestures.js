// Wheel, pointer and touch on the chart.
import { pulled } from "./dragging.js";
import { TimeView } from "./views/time-view.js";

/** @import {Surface} from "./surface.js" */
/** @import {Drag, Hit, Point, View} from "./view.js" */
/**
 * @typedef {object} Listener
 * @property {(hit: Hit) => void} click
 * @property {(task: number) => void} select -1 for none
 * @property {(drag: Drag) => void} drop
 * @property {(pointer: Point & {hit: Hit} | null) => void} hover
 * @property {() => void} viewChanged
 */
/** @typedef {Point & {hit: Hit, position: number, moved: boolean}} Press */

const CLICK_PIXELS = 4;
const EDGE_SCROLL_PIXELS = 14;

/**
 * @param {Surface} surface
 * @param {() => Listener} listener
 */
export function attachGestures(surface, listener) {
  const { canvas } = surface;
  /** @type {Map<number, Point>} */
  const pointers = new Map();
  /** @type {Press | null} */
  let press = null;

  /**
   * @template {"wheel" | "pointerdown" | "pointermove" | "pointerup" | "pointercancel"} Name
   * @param {Name} name
   * @param {(event: HTMLElementEventMap[Name], view: View, point: Point) => void} handle
   */
  function on(name, handle) {
    const located = (/** @type {HTMLElementEventMap[Name]} */ event) => {
      const { left, top } = canvas.getBoundingClientRect();
      const point = { x: event.clientX - left, y: event.clientY - top };
      if (surface.arranged) handle(event, surface.arranged, point);
    };
    canvas.addEventListener(name, located, { passive: false });
  }

  on("wheel", (event, view, { x, y }) => {
    event.preventDefault();
    const unit = [1, 20, view.size.height][event.deltaMode];
    const [dx, dy] = [event.deltaX * unit, event.deltaY * unit];
    const factor = 2 ** (-Math.max(-60, Math.min(dy, 60)) / 150);
    if (event.ctrlKey || event.metaKey) view.zoom(factor, x, y);
    else if (event.shiftKey || Math.abs(dx) > Math.abs(dy)) view.pan(dx || dy, 0);
    else if (view.scrollsAt(y)) view.pan(0, dy, y);
    else view.zoom(factor, x);
    listener().hover(null);
    listener().viewChanged();
  });

  on("pointerdown", (event, view, point) => {
    if (event.button) return;
    const hit = view.hit(point, surface.handled);
    pointers.set(event.pointerId, point);
    canvas.setPointerCapture(event.pointerId);
    // A finger pans unless its bar is already selected.
    const meant = hit.task === surface.selected || (event.pointerType === "mouse" && hit.grips);
    const movable = surface.editable && hit.grips !== undefined && pointers.size === 1;
    surface.gripped = movable && Boolean(meant);
    surface.drag = null;
    const position = view instanceof TimeView ? view.port.positionAt(point.x) : 0;
    press = { ...point, hit, position, moved: pointers.size > 1 };
  });

  on("pointermove", (event, view, point) => {
    const before = pointers.get(event.pointerId);
    if (!press || !before) {
      return listener().hover({ ...point, hit: view.hit(point, surface.handled) });
    }
    press.moved ||= Math.hypot(point.x - press.x, point.y - press.y) > CLICK_PIXELS;
    if (!press.moved) return;
    pointers.set(event.pointerId, point);
    if (surface.gripped && view instanceof TimeView) {
      scrollAtEdges(view, point, isHandle(press.hit));
      surface.drag = dragOf(view, press, point);
      listener().hover({ ...point, hit: press.hit });
      return listener().viewChanged();
    }
    const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
    if (other) {
      const spread = (/** @type {Point} */ { x, y }) => Math.hypot(x - other.x, y - other.y) || 1;
      view.zoom(spread(point) / spread(before), (point.x + other.x) / 2, (point.y + other.y) / 2);
    }
    view.pan((before.x - point.x) / pointers.size, (before.y - point.y) / pointers.size, press.y);
    listener().hover(null);
    listener().viewChanged();
  });

  const release = (/** @type {PointerEvent} */ event) => {
    pointers.delete(event.pointerId);
    if (!press || pointers.size) return;
    const [{ hit, moved }, { drag }] = [press, surface];
    const completed = event.type === "pointerup";
    [press, surface.drag, surface.gripped] = [null, null, false];
    if (completed && !moved) listener().click(hit);
    if (completed && drag) listener().drop(drag);
    if (moved || event.pointerType !== "mouse") listener().hover(null);
    surface.redraw();
  };
  on("pointerup", release);
  on("pointercancel", release);
  canvas.addEventListener("pointerleave", () => listener().hover(null));
  // On a phone one finger scrolls the page. Two, or one on a held bar, belong to the chart.
  const keepTouch = (/** @type {TouchEvent} */ event) => {
    if (event.cancelable && (event.touches.length > 1 || surface.gripped)) event.preventDefault();
  };
  canvas.addEventListener("touchmove", keepTouch, { passive: false });
}

/** @param {Hit} hit */
export const isHandle = ({ part }) => part === "start handle" || part === "finish handle";

/** @type {(view: TimeView, press: Press, point: Point) => Drag | null} */
function dragOf(view, { hit, position }, point) {
  const { task, part } = hit;
  if (!isHandle(hit)) {
    const by = view.port.positionAt(point.x) - position;
    const kind = part === "finish" ? "resize" : "move";
    return pulled(view.scene, { kind, task, by }, view.port.unitWidth);
  }
  const over = view.hit(point, -1);
  const [from, to] = /** @type {const} */ ([
    part === "start handle" ? "S" : "F",
    over.part === "finish" ? "F" : "S",
  ]);
  return { kind: "link", task, from, to, target: over.task === task ? -1 : over.task, point };
}

/** Brings what lies beyond an edge into reach. @type {(view: TimeView, point: Point, alsoRows: boolean) => void} */
function scrollAtEdges({ port }, { x, y }, alsoRows) {
  /** @type {(at: number, least: number, most: number) => number} */
  const beyond = (at, least, most) => EDGE_SCROLL_PIXELS * (at < least ? -1 : at > most ? 1 : 0);
  port.pan(beyond(x, port.left, port.width - 8), alsoRows ? beyond(y, port.top, port.bottom) : 0);
}
