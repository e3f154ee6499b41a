// Each resource's usage against its capacity, below the bars and on the same time axis.
import { stepAt } from "./scene.js";

/** @typedef {import("./pen.js").Pen} Pen */
/** @typedef {import("./scene.js").Scene} Scene */
/** @typedef {import("./scene.js").Steps} Steps */

/**
 * @param {Pen} pen
 * @param {Scene} scene
 */
export function drawStrips(pen, scene) {
  const { port, theme } = pen;
  const last = Math.min(port.stripAt(port.height), scene.usage.length - 1);
  pen.within(0, port.bottom, port.width, port.height, () => {
    for (let k = Math.max(port.stripAt(port.bottom), 0); k <= last; k++) {
      const [top, floor] = [port.stripY(k), port.stripY(k + 1)];
      const sharp = Math.round(top) + 0.5;
      pen.line(
        [
          [0, sharp],
          [port.width, sharp],
        ],
        k ? theme.rule : theme.idle,
      );
      drawLabel(pen, scene, k, (top + floor) / 2);
      const curve = scene.curves?.[scene.project.resources[k].name];
      pen.within(port.left, top, port.width, floor, () =>
        Array.isArray(curve) ? drawCumulative(pen, scene, k, curve) : drawUsage(pen, scene, k),
      );
    }
  });
}

/** @type {(pen: Pen, scene: Scene, k: number, middle: number) => void} */
function drawLabel(pen, scene, k, middle) {
  const { port, theme } = pen;
  const { name, capacity, renewable } = scene.project.resources[k];
  const detail = renewable
    ? `capacity ${capacity}`
    : `${scene.usage[k].at(-1)?.[1]} of ${capacity}`;
  const twoLines = port.stripHeight >= 32 * port.scale;
  const [room, shift] = [port.left - 14, twoLines ? 7 * port.scale : 0];
  pen.font(Math.min(12 * port.scale, port.stripHeight * 0.7), 600);
  const text = twoLines ? name : `${name} (${renewable ? capacity : detail})`;
  pen.text(text, 10, middle - shift, theme.ink, { room });
  pen.font(11 * port.scale);
  if (twoLines) pen.text(detail, 10, middle + shift, theme.faint, { room });
}

/** @type {(pen: Pen, scene: Scene, k: number) => void} */
function drawUsage(pen, scene, k) {
  const { port, theme } = pen;
  const [usage, capacity] = [scene.usage[k], scene.capacities[k]];
  const peak = [...usage, ...capacity].reduce((most, [, value]) => Math.max(most, value), 1);
  const [top, floor] = [port.stripY(k), port.stripY(k + 1)];
  const y = (/** @type {number} */ value) => floor - (value / peak) * (port.stripHeight - 7);
  const [used, limit] = [corners(port, usage, y), corners(port, capacity, y)];
  const area = [[port.left, floor], ...used, [port.width, floor]];
  pen.fill(area, pen.colour(k), 0.8);

  // What stands above the capacity line is drawn again, in the colour of faults.
  pen.context.save();
  pen.fill([[port.left, top], ...limit, [port.width, top]], theme.paper, 0);
  pen.context.clip();
  pen.context.translate(0, 0.5);
  pen.fill(area, theme.danger);
  pen.context.restore();

  if (scene.other) pen.line(corners(port, scene.other.usage[k], y), theme.ink);
  pen.line(limit, theme.faint, { dash: [4, 3] });
}

/** @type {(pen: Pen, scene: Scene, k: number, curve: Steps) => void} */
function drawCumulative(pen, scene, k, curve) {
  const { port, theme } = pen;
  const rate = scene.capacities[k].reduce((most, [, value]) => Math.max(most, value), 1);
  const [floor, end] = [port.stripY(k + 1), Math.max(scene.end, 1)];
  /** @type {(point: number[]) => number[]} */
  const at = ([time, used]) => [
    port.x(time),
    floor - (used / (rate * end)) * (port.stripHeight - 8),
  ];
  const total = curve.at(-1)?.[1] ?? 0;
  pen.fill([...curve, [end, total], [end, 0]].map(at), pen.colour(k), 0.8);
  pen.line(
    [
      [0, 0],
      [end, rate * end],
    ].map(at),
    theme.ink,
    { width: 1.5, dash: [6, 4] },
  );
  pen.line(
    [
      [end, total],
      [end, rate * end],
    ].map(at),
    theme.ink,
    { width: 4 },
  );
  const badge = scene.badges?.get(-1 - k);
  pen.font(12 * port.scale, 600);
  if (badge) pen.text(badge, port.left + 10, port.stripY(k) + 12 * port.scale, theme.ink);
}

/**
 * The visible part of a step curve, from the plot's left edge to its right.
 * @param {import("./viewport.js").Viewport} port
 * @param {Steps} steps
 * @param {(value: number) => number} y
 */
function corners(port, steps, y) {
  const [first, last] = [stepAt(steps, port.firstTime), stepAt(steps, port.timeAt(port.width))];
  const points = [];
  for (let step = first; step <= last; step++) {
    const left = step === first ? port.left : port.x(steps[step][0]);
    const right = step === last ? port.width : port.x(steps[step + 1][0]);
    points.push([left, y(steps[step][1])], [right, y(steps[step][1])]);
  }
  return points;
}
