// Arrows between bars: the project's links, the driving chain, and a link being drawn.
import { isFaded } from "../scene.js";
import { clamp } from "../viewport.js";
import { barHeight, HANDLE_DISTANCE, LEAST_LEGIBLE, outerEndsOf } from "./bars.js";
import { arrow } from "./pen.js";

/** @import {Bar} from "../scene.js" */
/** @import {Paint} from "./pen.js" */
/** @import {Frame} from "../view.js" */
/** @typedef {(bar: Bar) => number} MiddleOf NaN for a bar that is not shown */
/** @typedef {{left: number, right: number, y: number}} Box */
/** @typedef {{from: number, to: number, kind: string, enforced: boolean}} Arrow */

const STUB = 9;
// More than these cannot be told apart, and would slow a pan.
const MOST_IN_SIGHT = 1500;

/** @type {WeakMap<Project, Arrow[]>} */
const knownArrows = new WeakMap();

/** The project's links, between positions. @param {import("../scene.js").Scene} scene */
export function arrowsOf({ project, positions }) {
  const arrows =
    knownArrows.get(project) ??
    project.links.map(({ predecessor, successor, kind, enforced = true }) => ({
      from: positions.get(predecessor) ?? -1,
      to: positions.get(successor) ?? -1,
      kind,
      enforced,
    }));
  knownArrows.set(project, arrows);
  return arrows;
}

/**
 * The links with a task in sight, if they are few enough, behind the bars.
 * @type {(frame: Frame, middleOf: MiddleOf, inSight: (task: number) => boolean, most: number, under?: number) => void}
 */
export function drawLinks(frame, middleOf, inSight, most, under) {
  const { scene, theme, port } = frame;
  const wanted = scene.links ?? (!scene.other && barHeight(port) >= LEAST_LEGIBLE);
  if (!wanted) return;
  const shown = arrowsOf(scene).filter(({ from, to }) => inSight(from) || inSight(to));
  if (!scene.links && shown.length > most) return;
  for (const link of shown.slice(0, MOST_IN_SIGHT)) {
    const alpha = isFaded(scene, link.from) || isFaded(scene, link.to) ? 0.35 : undefined;
    drawLink(frame, middleOf, link, { stroke: theme.idle, alpha }, under);
  }
}

/** @type {(frame: Frame, middleOf: MiddleOf) => void} */
export function drawChainLinks(frame, middleOf) {
  const [{ theme }, chain] = [frame, frame.scene.chain ?? []];
  for (let n = 1; n < chain.length; n++) {
    const [first, second] = boxesOf(frame, middleOf, chain[n - 1], chain[n]) ?? [];
    if (!first || !second) continue;
    // A task on the chain may wait for another's start, and so begin before that one ends.
    first.right = Math.max(Math.min(first.right, second.left), first.left);
    drawRoute(frame, route(first, second, "FS", frame.port), { stroke: theme.chain, width: 1.75 });
  }
}

/**
 * The selected task's links, however many others there are.
 * @param {Frame} frame
 * @param {MiddleOf} middleOf
 * @param {number} [under] how far below the middle of a lane they run, to keep off its labels
 */
export function drawOwnLinks(frame, middleOf, under) {
  const { scene, theme, selected } = frame;
  if (selected < 0) return;
  const own = arrowsOf(scene).filter(({ from, to }) => from === selected || to === selected);
  for (const link of own.slice(0, MOST_IN_SIGHT)) {
    drawLink(frame, middleOf, link, { stroke: theme.ink, width: 1.25 }, under);
  }
}

/** @type {(frame: Frame, middleOf: MiddleOf, link: Arrow, paint: Paint, under?: number) => void} */
function drawLink(frame, middleOf, { from, to, kind, enforced }, paint, under) {
  const [first, second] = boxesOf(frame, middleOf, from, to) ?? [];
  if (!first || !second) return;
  const points = under
    ? routeUnder(first, second, kind, under)
    : route(first, second, kind, frame.port);
  drawRoute(frame, points, enforced ? paint : { ...paint, dash: [3, 3] });
}

/** Null if nothing between the two bars is in sight. @type {(frame: Frame, middleOf: MiddleOf, from: number, to: number) => Box[] | null} */
function boxesOf(frame, middleOf, from, to) {
  const { port, scene } = frame;
  const bars = [from, to].flatMap((task) => scene.bars[task] ?? []);
  const ys = bars.map(middleOf);
  if (!(bars.length === 2 && Math.max(...ys) >= port.top && Math.min(...ys) <= port.bottom))
    return null;
  return bars.map((bar, n) => {
    const [left, right] = outerEndsOf(frame, bar);
    return { left, right, y: clamp(ys[n], -50, port.height + 50) };
  });
}

/** @type {(frame: Frame, points: number[][], paint: Paint) => void} */
function drawRoute({ pen, port }, points, paint) {
  if (barHeight(port) < LEAST_LEGIBLE) pen.path(points, paint);
  else if (points.length) arrow(pen, points, paint, 4.5);
}

/** @type {(...flat: number[]) => number[][]} */
const through = (...flat) => flat.flatMap((x, n) => (n % 2 ? [] : [[x, flat[n + 1]]]));

/** Along the foot of the second bar's lane, and up into it. @type {(from: Box, to: Box, kind: string, half: number) => number[][]} */
function routeUnder(from, to, kind, half) {
  const [leave, arrive] = [from, to].map(({ left, right }, n) => {
    const inset = Math.min(4, (right - left) / 2);
    return Math.round(kind[n] === "F" ? right - inset : left + inset) + 0.5;
  });
  const [exit, foot] = [from.y + (to.y < from.y ? -half : half), Math.round(to.y + half) + 6.5];
  return through(leave, exit, leave, foot, arrive, foot, arrive, to.y + half - 1);
}

/**
 * Most links drop from under the first bar and turn into the second, which keeps them clear of the
 * label after the first. The rest leave and arrive sideways, by the line between two rows.
 * @type {(from: Box, to: Box, kind: string, port: import("../viewport.js").Viewport) => number[][]}
 */
function route(from, to, kind, port) {
  const [down, halfBar, halfRow] = [
    Math.sign(to.y - from.y),
    barHeight(port) / 2,
    port.rowHeight / 2,
  ];
  if (kind === "FS" && to.left >= from.right - 2 * STUB && to.left >= from.left) {
    if (!down) return to.left - from.right < 5 ? [] : through(from.right, to.y, to.left, to.y);
    const middle = (from.left + from.right) / 2;
    const drop = Math.round(Math.min(Math.max(from.right - STUB, middle), to.left - STUB)) + 0.5;
    if (drop > from.left) return through(drop, from.y + down * halfBar, drop, to.y, to.left, to.y);
    const onto = Math.round(Math.min(to.left + STUB - 2, (to.left + to.right) / 2)) + 0.5;
    return through(Math.min(from.right, onto), from.y, onto, from.y, onto, to.y - down * halfBar);
  }
  const [leave, out] = kind[0] === "F" ? [from.right, STUB] : [from.left, -STUB];
  const [arrive, into] = kind[1] === "F" ? [to.right, STUB] : [to.left, -STUB];
  if (out === into && down) {
    const turn = (out > 0 ? Math.max : Math.min)(leave, arrive) + out;
    return through(leave, from.y, turn, from.y, turn, to.y, arrive, to.y);
  }
  const [x0, x1, between] = [leave + out, arrive + into, to.y - (down || 1) * halfRow];
  return through(leave, from.y, x0, from.y, x0, between, x1, between, x1, to.y, arrive, to.y);
}

/** The dots that a link is dragged from, and the link on its way. @type {(frame: Frame, middleOf: MiddleOf) => void} */
export function drawLinking(frame, middleOf) {
  const { pen, theme, scene, drag, handled } = frame;
  const bar = scene.bars[drag?.task ?? handled];
  if (!bar || (drag && drag.kind !== "link") || Number.isNaN(middleOf(bar))) return;
  const [[left, right], y] = [outerEndsOf(frame, bar), middleOf(bar)];
  const places = { S: left - HANDLE_DISTANCE, F: right + HANDLE_DISTANCE };
  if (drag) {
    const ends = [places[drag.from], drag.point.x].map((x, n) => [x, n ? drag.point.y : y]);
    arrow(pen, ends, { stroke: theme.accent, width: 2 }, 7);
  }
  const paint = { fill: theme.paper, stroke: theme.accent, width: 2 };
  for (const x of Object.values(places)) pen.rect(x - 4, y - 4, 8, 8, paint, 4);
}
