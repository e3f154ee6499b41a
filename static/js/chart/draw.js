import { drawAxis } from "./draw-axis.js";
import { drawRows, INDENT } from "./draw-rows.js";
import { drawStrips } from "./draw-strips.js";

/** @typedef {import("./pen.js").Pen} Pen */
/** @typedef {import("./scene.js").Scene} Scene */

const LABELS_MEASURED = 300;

/**
 * @param {Pen} pen
 * @param {Scene} scene
 * @param {import("./draw-rows.js").Moment} moment
 * @param {number} density device pixels to a CSS pixel
 */
export function drawChart(pen, scene, moment, density) {
  const { context, port, theme } = pen;
  const { canvas } = context;
  const [width, height] = [Math.round(port.width * density), Math.round(port.height * density)];
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  context.setTransform(density, 0, 0, density, 0, 0);
  context.fillStyle = theme.paper;
  context.fillRect(0, 0, port.width, port.height);
  drawAxis(pen, scene);
  pen.within(port.left, 0, port.width, port.height, () => drawEnds(pen, scene));
  drawRows(pen, scene, moment);
  drawStrips(pen, scene);
}

/** The finish, and the stretch before it that a better schedule might save. @type {(pen: Pen, scene: Scene) => void} */
function drawEnds(pen, { end, lowerBound, other }) {
  const { port, theme, context } = pen;
  if (lowerBound && lowerBound < end) {
    Object.assign(context, { fillStyle: theme.accent, globalAlpha: 0.06 });
    context.fillRect(port.x(lowerBound), port.top, port.x(end) - port.x(lowerBound), port.height);
    context.globalAlpha = 1;
    pen.rule(port.x(lowerBound), port.top, port.height, theme.accent, [3, 4]);
    pen.font(11 * port.scale);
    const label = `lower bound ${lowerBound}`;
    pen.text(label, port.x(lowerBound) - 5, port.top + 9 * port.scale, theme.accent, {
      align: "right",
    });
  }
  if (other) pen.rule(port.x(other.end), port.top, port.height, theme.faint);
  if (end) pen.rule(port.x(end), port.top, port.height, theme.accent);
}

/** @type {(pen: Pen, scene: Scene) => number} */
export function labelWidth(pen, { rows, project }) {
  pen.font(12.5 * pen.port.scale);
  const width = (/** @type {string} */ text) => pen.context.measureText(text.slice(0, 80)).width;
  const step = Math.ceil(rows.length / LABELS_MEASURED);
  return Math.max(
    width("capacity 100"),
    ...rows
      .filter((_, row) => row % step === 0)
      .map((row) => width(row.label) + row.depth * INDENT),
    ...project.resources.map(({ name, capacity }) => 1.08 * width(`${name} (${capacity})`)),
  );
}
