// What dragging a bar, its end or one of its handles comes to.
import { showsHours } from "./layout/ticks.js";
import { hoursOfDay } from "./layout/time-scale.js";

/** @import {Scene} from "./scene.js" */
/** @import {Drag} from "./view.js" */

const LEAST_DAY_FOR_HOURS = 120;

/**
 * The bar with its start ("move") or its finish ("resize") shifted along the axis.
 * @param {Scene} scene
 * @param {{kind: "move" | "resize", task: number, by: number}} pull `by` is in positions
 * @param {number} unitWidth of a position in pixels; the wider, the finer the steps
 * @returns {Drag | null} null if that changes nothing
 */
export function pulled(scene, { kind, task, by }, unitWidth) {
  const { scale, bars } = scene;
  const bar = bars[task];
  if (!bar) return null;
  const { start, finish } = bar.placement;
  const end = kind === "move" ? bar.left : bar.right;
  const position = snapped(scene, end + by, unitWidth);
  // An end in the middle of a day must not jump to the day's edge at the first touch.
  if (Math.abs(by) <= Math.abs(position - end - by)) return null;
  const time = Math.max(Math.round(scale.timeAt(position)), 0);
  if (kind === "resize") {
    if (time <= start || time === finish) return null;
    return { kind, task, time, left: bar.left, right: scale.finish(time) };
  }
  const left = scale.start(time);
  return time === start ? null : { kind, task, time, left, right: left + bar.right - bar.left };
}

/** As `pulled`, by the least step that changes something. @type {(scene: Scene, kind: "move" | "resize", task: number, side: number) => Drag | null} */
export function nudged(scene, kind, task, side) {
  const longestBreak = 62;
  for (let steps = 1; steps <= longestBreak; steps++) {
    const drag = pulled(scene, { kind, task, by: side * steps }, 0);
    if (drag) return drag;
  }
  return null;
}

/** To a whole unit or day, or when zoomed in far enough to an hour. @type {(scene: Scene, position: number, unitWidth: number) => number} */
function snapped({ timeline }, position, unitWidth) {
  const whole = Math.round(position);
  if (!timeline || !showsHours(timeline) || unitWidth < LEAST_DAY_FOR_HOURS) return whole;
  const distance = (/** @type {number} */ place) => Math.abs(place - position);
  return hoursOfDay(timeline, Math.floor(position)).reduce(
    (best, hour) => (distance(hour.position) < distance(best) ? hour.position : best),
    whole,
  );
}
