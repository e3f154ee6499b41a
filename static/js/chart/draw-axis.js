import { scaleLinear } from "d3-scale";
import { monthOf, shortDate } from "../words.js";

/** @typedef {import("./pen.js").Pen} Pen */
/** @typedef {import("./scene.js").Scene} Scene */

const LABEL_ROOM = 64;
const DAY_MILLISECONDS = 86_400_000;

/**
 * @param {Pen} pen
 * @param {Scene} scene
 */
export function drawAxis(pen, scene) {
  const { port, theme } = pen;
  pen.font(11.5 * port.scale);
  for (const [time, label] of ticks(port, scene.days)) {
    const x = port.x(time);
    pen.rule(x, port.top - 8, port.height, theme.rule);
    if (x + pen.context.measureText(label).width + 4 < port.width) {
      pen.text(label, x + 3, port.top / 2, theme.faint);
    }
  }
}

/**
 * @param {import("./viewport.js").Viewport} port
 * @param {Days | undefined} days
 * @returns {[number, string][]}
 */
function ticks({ firstTime, timeSpan, plotWidth, scale }, days) {
  const [first, last] = [Math.ceil(firstTime), Math.floor(firstTime + timeSpan)];
  const least = (timeSpan * LABEL_ROOM * scale) / plotWidth;
  if (!days || last >= days.length) {
    const times = scaleLinear([first, last], [0, 1]).ticks(Math.max(timeSpan / least / 1.3, 2));
    return times.filter(Number.isInteger).map((time) => [time, time.toLocaleString("en")]);
  }
  const monthly = least > 12;
  const period = monthly
    ? months(Math.ceil(least / 20))
    : least > 1
      ? weeks(Math.ceil(least / 4))
      : String;
  /** @type {[number, string][]} */
  const found = [];
  // Thinning from time 0 keeps the same ticks while panning.
  for (let time = 0, previous = -least; time <= last; time++) {
    if (time - previous < least || (time && period(days[time]) === period(days[time - 1])))
      continue;
    previous = time;
    if (time >= first) found.push([time, (monthly ? monthOf : shortDate)(days[time])]);
  }
  return found;
}

/** Numbers the runs of so many months. @param {number} count */
const months = (count) => (/** @type {string} */ day) =>
  Math.floor((12 * Number(day.slice(0, 4)) + Number(day.slice(5, 7)) - 1) / count);

/** Numbers the runs of so many weeks; day 4 since 1970 is a Monday. @param {number} count */
const weeks = (count) => (/** @type {string} */ day) =>
  Math.floor((Date.parse(day) / DAY_MILLISECONDS - 4) / (7 * count));
