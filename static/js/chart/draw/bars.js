// One task's bar, wherever a layout puts it.
import { isFaded } from "../scene.js";
import { STYLE, shadesOf, solidColour } from "../theme.js";
import { clamp } from "../viewport.js";
import { diamond, level } from "./pen.js";

/** @import {Bar} from "../scene.js" */
/** @import {Frame, Hit} from "../view.js" */
/** @import {Viewport} from "../viewport.js" */

export const MILESTONE_REACH = 7;
export const HANDLE_DISTANCE = 10;
/** Lower bars are too easy to catch by chance, and have no room for a label. */
export const LEAST_LEGIBLE = 9;
const LEAST_ON_CHAIN = 5;
const LEAST_ROUNDED = 12;
const GRIP_WIDTH = 6;

/** @param {Viewport} port */
export const barHeight = ({ rowHeight }) =>
  clamp(rowHeight * STYLE.bar_share_of_row, Math.min(rowHeight, 4), STYLE.sizes.bar);

/** @param {Bar} bar */
export const isMilestone = ({ left, right }) => left === right;

/** @type {(height: number) => number} */
export const textSizeIn = (height) => clamp(height - 1, 9.5, STYLE.sizes.text);

/** A bar's ends in pixels, as it slides or is dragged. @type {(frame: Frame, bar: Bar) => number[]} */
export function endsOf({ port, scene, drag, shift }, bar) {
  if (scene.bars[bar.task] !== bar) return [port.nearX(bar.left), port.nearX(bar.right)];
  const { left, right } = drag?.task === bar.task && drag.kind !== "link" ? drag : bar;
  const by = shift(bar.task);
  return [port.nearX(left + by), port.nearX(right + by)];
}

/** As `endsOf`, with the width of a milestone's diamond. @type {(frame: Frame, bar: Bar) => number[]} */
export function outerEndsOf(frame, bar) {
  const [left, right] = endsOf(frame, bar);
  return isMilestone(bar) ? [left - MILESTONE_REACH, right + MILESTONE_REACH] : [left, right];
}

/**
 * The chain has a colour of its own, and beside it all else is grey.
 * @type {(frame: Frame, task: number, resource: number) => {fill: string, done: string, edge: string}}
 */
export function coloursOf({ theme, scene }, task, resource) {
  const own = scene.chained.size ? theme.idle : solidColour(theme, resource);
  const { solid, bar, done, faded } = shadesOf(theme, scene.chained.has(task) ? theme.chain : own);
  return isFaded(scene, task)
    ? { fill: faded, done: faded, edge: bar }
    : { fill: bar, done, edge: solid };
}

/** @type {(frame: Frame, task: number) => string | undefined} */
export function outlineOf({ theme, scene, selected, drag }, task) {
  if (drag?.kind === "link" && drag.target === task) return theme.accent;
  if (task === selected) return theme.ink;
  return scene.faulty?.has(task) ? theme.danger : undefined;
}

/** @type {(frame: Frame, task: number) => string} */
export const labelColour = ({ theme, scene }, task) =>
  isFaded(scene, task) ? theme.faint : theme.ink;

/** @type {(frame: Frame, bar: Bar, middle: number, height: number) => void} */
export function drawBar(frame, bar, middle, height) {
  const { pen, port, theme, scene } = frame;
  const [left, right] = endsOf(frame, bar);
  if (right <= port.left - 20 || left >= port.width + 20) return;
  const { fill, done, edge } = coloursOf(frame, bar.task, bar.colour);
  const outline = outlineOf(frame, bar.task);
  const stressed = Boolean(outline) || scene.chained.has(bar.task);
  if (isMilestone(bar)) {
    const plain = isFaded(scene, bar.task) || scene.chained.size ? edge : theme.ink;
    const reach = clamp(height / 2, stressed ? 4 : 2, MILESTONE_REACH);
    const colour = scene.faulty?.has(bar.task) ? theme.danger : plain;
    const paint = { fill: bar.placement.percent === 100 ? theme.idle : colour };
    diamond(pen, left, middle, reach, paint);
    if (outline) diamond(pen, left, middle, reach + 2, { ...paint, stroke: outline });
  } else if (height < LEAST_ON_CHAIN || right - left < 3) {
    const least = stressed ? LEAST_ON_CHAIN : 1;
    const [wide, high] = [Math.max(right - left, Math.min(least, 3)), Math.max(height, least)];
    pen.rect(left, middle - high / 2, wide, high, { fill: outline ?? edge });
  } else if (right - left < LEAST_ROUNDED && bar.done === null && !outline) {
    // Thousands of these can be in sight, and plain fills are far quicker than outlines.
    const [x, y, wide] = [
      Math.round(left),
      Math.round(middle - height / 2),
      Math.round(right - left),
    ];
    pen.rect(x, y, wide - 1, Math.round(height), { fill: edge });
    if (wide > 3 && (!stressed || wide > 8))
      pen.rect(x + 1, y + 1, wide - 3, Math.round(height) - 2, { fill });
  } else {
    const paint = { fill, stroke: outline ?? edge, width: stressed ? 2 : 1 };
    drawPieces(frame, bar, { middle, height, paint, done });
  }
}

/** @type {(frame: Frame, bar: Bar, look: {middle: number, height: number, paint: import("./pen.js").Paint, done: string}) => void} */
function drawPieces(frame, bar, { middle, height, paint, done }) {
  const { pen, port, drag } = frame;
  const [left, right] = endsOf(frame, bar);
  const [top, high] = [Math.round(middle - height / 2) + 0.5, Math.round(height) - 1];
  const at = (/** @type {number} */ position) => port.nearX(position + frame.shift(bar.task));
  const pauses = drag?.task === bar.task ? [] : bar.pauses.map((pause) => pause.map(at));
  const cuts = [left, ...pauses.filter(([from, to]) => to - from >= 2).flat(), right];
  const doneUntil = bar.done === null ? left : at(bar.done);
  for (let n = 0; n < cuts.length; n += 2) {
    if (n) level(pen, middle, cuts[n - 1], cuts[n], { stroke: paint.stroke, dash: [2, 2] });
    const from = Math.round(cuts[n]) + 0.5;
    const wide = Math.max(Math.round(cuts[n + 1]) - from - 0.5, 1);
    const corner = Math.min(STYLE.sizes.corner, wide / 3, high / 3);
    if (doneUntil <= from) {
      pen.rect(from, top, wide, high, paint, corner);
      continue;
    }
    pen.rect(from, top, wide, high, { fill: paint.fill }, corner);
    pen.rect(from, top, Math.min(doneUntil - from, wide), high, { fill: done }, corner);
    pen.rect(from, top, wide, high, { ...paint, fill: undefined }, corner);
  }
}

/** Where a task stands in a baseline or another schedule. @type {(frame: Frame, bar: Bar, middle: number, height: number) => void} */
export function drawGhost({ pen, port, theme }, bar, middle, height) {
  const [left, right] = [port.nearX(bar.left), port.nearX(bar.right)];
  const paint = { fill: theme.idle };
  if (isMilestone(bar)) diamond(pen, left, middle, Math.min(height + 1, 4), paint);
  else pen.rect(left, middle - height / 2, Math.max(right - left, 1), height, paint);
}

/** From P10 to P90 of a task's finish, with a tick at P50. @type {(frame: Frame, band: number[], middle: number, height: number) => void} */
export function drawBand({ pen, port, theme, scene }, band, middle, height) {
  const [early, likely, , late] = band.map((time) => port.nearX(scene.scale.finish(time)));
  if (early === late) return;
  pen.rect(early, middle - height / 4, late - early, height / 2, { fill: theme.ink, alpha: 0.22 });
  pen.rect(likely - 1, middle - height / 2.5, 2, height / 1.25, { fill: theme.ink });
}

/** A bracket that opens where the task may start. @type {(frame: Frame, bar: Bar, middle: number, height: number) => void} */
export function drawRelease({ pen, port, theme, scene }, { task, placement }, middle, height) {
  const { release, manual } = scene.project.tasks[task];
  if (!release || manual || placement.percent) return;
  const [top, bottom] = [middle - height / 2 - 2, middle + height / 2 + 2];
  const x = Math.round(port.nearX(scene.scale.start(release))) - 1.5;
  const bracket = [top, top, bottom, bottom].map((y, n) => [n % 3 ? x : x + 4, y]);
  pen.path(bracket, { stroke: theme.faint });
}

/** @type {(frame: Frame, bar: Bar, middle: number, height: number) => void} */
export function drawDeadlineOf({ pen, port, theme, scene }, { task, placement }, middle, height) {
  const { deadline } = scene.project.tasks[task];
  if (deadline === null) return;
  const x = Math.round(port.nearX(scene.scale.finish(deadline)));
  const paint = { fill: placement.finish > deadline ? theme.danger : theme.faint };
  drawDeadline(pen, x, middle - height / 2 - 2, middle + height / 2 + 2, paint);
}

/** @type {(pen: import("./pen.js").Pen, x: number, top: number, bottom: number, paint: import("./pen.js").Paint) => void} */
export function drawDeadline(pen, x, top, bottom, paint) {
  const head = [-4.5, 4.5, 0].map((dx) => [x + dx, dx ? top - 1 : top + 6]);
  pen.path(head, paint);
  pen.rect(x - 0.5, top, 1, bottom - top, paint);
}

/** The part of a bar at x, if any. @type {(port: Viewport, bar: Bar, x: number) => Hit["part"]} */
export function partAt(port, bar, x) {
  const [left, right] = [port.x(bar.left), port.x(bar.right)];
  const reach = isMilestone(bar) ? MILESTONE_REACH : right - left < 4 ? 2 : 0;
  if (x < Math.max(left, port.left) - reach || x > right + reach) return undefined;
  return right - left >= 2 * GRIP_WIDTH && x > right - GRIP_WIDTH ? "finish" : "bar";
}
