// The rows in sight: labels, bars, group brackets, limits, and the selected task's links.
import { clamp } from "./viewport.js";

/** @typedef {import("./pen.js").Pen} Pen */
/** @typedef {import("./scene.js").Scene} Scene */
/** @typedef {{selected: number, shift: (task: number) => number}} Moment `shift` is how far a bar is from its place while it slides or is dragged */

const LEAST_LABEL_ROW = 11;
export const INDENT = 10;

/**
 * @param {Pen} pen
 * @param {Scene} scene
 * @param {Moment} moment
 */
export function drawRows(pen, scene, moment) {
  const { port, theme, context } = pen;
  const first = Math.max(port.rowAt(port.top), 0);
  const last = Math.min(port.rowAt(port.bottom), scene.rows.length - 1);
  pen.within(0, port.top, port.width, port.bottom, () => {
    Object.assign(context, { fillStyle: theme.accent, globalAlpha: 0.12 });
    for (const task of [moment.selected, ...(scene.banded ?? [])].filter((each) => each >= 0)) {
      context.fillRect(0, port.y(scene.rowOf[task]), port.width, Math.max(port.rowHeight, 2));
    }
    context.globalAlpha = 1;
    drawLabels(pen, scene, first, last);
    drawScrollMark(pen, scene);
  });
  pen.within(port.left - 7, port.top, port.width, port.bottom, () => {
    for (let row = first; row <= last; row++) {
      const draw = scene.rows[row].last < 0 ? drawTask : drawGroup;
      draw(pen, scene, row, moment);
    }
    if (moment.selected >= 0) drawLinks(pen, scene, moment);
  });
}

/** @type {(pen: Pen, scene: Scene, first: number, last: number) => void} */
function drawLabels(pen, scene, first, last) {
  const { port, theme } = pen;
  const crowded = port.rowHeight < LEAST_LABEL_ROW;
  const every = crowded ? Math.ceil((16 * port.scale) / port.rowHeight) : 1;
  const size = labelSize(port);
  for (let row = first - (first % every); row <= last; row += every) {
    const { label, depth, last: end, task } = scene.rows[row];
    const x = 10 + Math.min(depth, 4) * INDENT;
    const faded = crowded || (end < 0 && scene.focus && !scene.focus.has(task));
    const y = Math.max(port.y(row + 0.5), row ? 0 : port.y(0) + size / 2);
    pen.font(size, end < 0 ? 400 : 650);
    pen.text(label, x, y, faded ? theme.faint : theme.ink, { room: port.left - x - 8 });
  }
}

/** @param {import("./viewport.js").Viewport} port */
const labelSize = (port) => clamp(port.rowHeight * 0.88, 10.5, 12.5 * port.scale);

/** @type {(pen: Pen, scene: Scene, row: number, moment: Moment) => void} */
function drawTask(pen, scene, row, { selected, shift }) {
  const { port, theme, context } = pen;
  const { task } = scene.rows[row];
  const { release, deadline, modes } = scene.project.tasks[task];
  const [middle, height] = [
    port.y(row + 0.5),
    Math.max(port.rowHeight * 0.72, clamp(port.rowHeight, 1, 5)),
  ];
  const [start, finish] = [scene.starts[task] + shift(task), scene.finishes[task] + shift(task)];
  const faulty = scene.faulty?.has(task);

  context.globalAlpha = scene.focus && !scene.focus.has(task) ? 0.28 : 1;
  if (scene.other) {
    const { starts, finishes } = scene.other;
    drawBar(pen, starts[task], finishes[task], middle - height / 4, height / 2, theme.idle);
    drawBar(pen, start, finish, middle + height / 4, height / 2, theme.accent);
  } else {
    const colour = finish > start ? pen.colour(scene.colours[task]) : theme.ink;
    const outline = faulty ? theme.danger : task === selected ? theme.ink : undefined;
    drawBar(pen, start, finish, middle, height, colour, outline);
  }
  context.globalAlpha = 1;

  if (release) drawLimit(pen, release, row, 1, theme.ink);
  if (deadline !== null) drawLimit(pen, deadline, row, -1, theme.danger);
  const badge = scene.badges?.get(task) ?? (modes.length > 1 && `mode ${scene.modes[task] + 1}`);
  if (!badge || port.rowHeight < 8 || (Number.isNaN(start) && !scene.badges?.has(task))) return;
  pen.font(labelSize(port) - 1, faulty ? 650 : 400);
  const end = Math.max(finish, scene.other?.finishes[task] ?? 0);
  const after = Number.isNaN(start) ? port.left + 4 : port.x(end) + 9;
  const fits = after + context.measureText(badge).width < port.width;
  const before = port.x(Math.min(start, scene.other?.starts[task] ?? start)) - 9;
  const colour = faulty ? theme.danger : theme.faint;
  pen.text(badge, fits ? after : before, middle, colour, { align: fits ? "left" : "right" });
}

/** @type {(pen: Pen, start: number, finish: number, middle: number, height: number, colour: string, outline?: string) => void} */
function drawBar({ port, context }, start, finish, middle, height, colour, outline) {
  const [left, right] = [Math.max(port.x(start), -10), Math.min(port.x(finish), port.width + 10)];
  if (!(right >= port.left - 7 && left <= port.width)) return;
  context.fillStyle = colour;
  if (finish > start && height < 4 && !outline) {
    context.fillRect(left, middle - height / 2, Math.max(right - left, 1), height);
    return;
  }
  context.beginPath();
  if (finish > start) {
    context.roundRect(
      left,
      middle - height / 2,
      Math.max(right - left, 1.5),
      height,
      Math.min(3, height / 4),
    );
  } else {
    const reach = clamp(height / 2, 2, 7 * port.scale);
    for (const [dx, dy] of [
      [0, -1],
      [1, 0],
      [0, 1],
      [-1, 0],
    ]) {
      context.lineTo(left + dx * reach, middle + dy * reach);
    }
    context.closePath();
  }
  context.fill();
  if (!outline) return;
  Object.assign(context, { strokeStyle: outline, lineWidth: 2 });
  context.stroke();
}

/**
 * A bracket that opens towards the allowed side.
 * @type {(pen: Pen, time: number, row: number, side: number, colour: string) => void}
 */
function drawLimit(pen, time, row, side, colour) {
  const [x, top, bottom] = [pen.port.x(time) - side, pen.port.y(row) + 1, pen.port.y(row + 1) - 1];
  const points = [
    [x + 4 * side, top],
    [x, top],
    [x, bottom],
    [x + 4 * side, bottom],
  ];
  pen.line(points, colour, { width: 2 });
}

/** @type {(pen: Pen, scene: Scene, row: number) => void} */
function drawGroup(pen, scene, row) {
  const { port, theme } = pen;
  let [start, finish] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (let task = scene.rows[row].task; task <= scene.rows[row].last; task++) {
    if (scene.starts[task] < start) start = scene.starts[task];
    if (scene.finishes[task] > finish) finish = scene.finishes[task];
  }
  if (start > finish) return;
  const [left, right, y] = [port.x(start), port.x(finish), port.y(row + 0.45)];
  const drop = y + port.rowHeight * 0.3;
  pen.line(
    [
      [left, drop],
      [left, y],
      [right, y],
      [right, drop],
    ],
    theme.faint,
    { width: 1.5 },
  );
}

/** @type {(pen: Pen, scene: Scene, moment: Moment) => void} */
function drawLinks(pen, scene, { selected, shift }) {
  const { port, theme } = pen;
  const { id } = scene.project.tasks[selected];
  /** @type {(id: string, end: string) => number[]} */
  const point = (id, end) => {
    const task = scene.positions.get(id) ?? 0;
    const time = (end === "F" ? scene.finishes : scene.starts)[task] + shift(task);
    return [port.x(time), port.y(scene.rowOf[task] + 0.5)];
  };
  for (const { predecessor, successor, kind } of scene.project.links) {
    if (predecessor !== id && successor !== id) continue;
    const [[x0, y0], [x1, y1]] = [point(predecessor, kind[0]), point(successor, kind[1])];
    if (Number.isNaN(x0 + x1)) continue;
    const [out, into] = [kind[0] === "F" ? 6 : -6, kind[1] === "F" ? 8 : -8];
    const lane = y1 - (Math.sign(y1 - y0) * port.rowHeight) / 2;
    const path = [
      [x0, y0],
      [x0 + out, y0],
      [x0 + out, lane],
      [x1 + into, lane],
      [x1 + into, y1],
      [x1, y1],
    ];
    pen.line(path, theme.ink, { width: 1.25 });
    pen.fill(
      [
        [x1, y1],
        [x1 + into * 0.7, y1 - 3.5],
        [x1 + into * 0.7, y1 + 3.5],
      ],
      theme.ink,
    );
  }
}

/** @type {(pen: Pen, scene: Scene) => void} */
function drawScrollMark(pen, scene) {
  const { port } = pen;
  if (port.rowsFit) return;
  const [room, whole] = [port.bottom - port.top, scene.rows.length * port.rowHeight];
  const length = Math.max((room * room) / whole, 16);
  const top = port.top + (port.rowScroll / (whole - room)) * (room - length);
  pen.line(
    [
      [port.width - 4, top],
      [port.width - 4, top + length],
    ],
    pen.theme.idle,
    { width: 4 },
  );
}
