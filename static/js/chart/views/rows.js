// One row a task, under its phases.
import { demandsText } from "../../words.js";
import {
  barHeight,
  drawBand,
  drawBar,
  drawDeadlineOf,
  drawGhost,
  drawRelease,
  endsOf,
  HANDLE_DISTANCE,
  LEAST_LEGIBLE,
  labelColour,
  outerEndsOf,
  partAt,
  textSizeIn,
} from "../draw/bars.js";
import { drawChainLinks, drawLinking, drawLinks, drawOwnLinks } from "../draw/links.js";
import { arrow, groundPaint, upright } from "../draw/pen.js";
import { mix, STYLE } from "../theme.js";

/** @import {Row, Rows} from "../../state/rows.js" */
/** @import {Bar, Scene} from "../scene.js" */
/** @import {Arrangement, Frame} from "../view.js" */
/** @typedef {{text: string, colour: string, weight?: number}} Words */

const INDENT = 12;
const DEEPEST_INDENT = 5;
const NAMES_MEASURED = 300;
const LABEL_GAP = 7;
/** Before its bar a label hides the link that arrives, so it is rather cut short. */
const ENOUGH_AFTER = 170;
const SELECTION_TINT = 0.12;

/** @type {(scene: Scene, listed: Rows) => Arrangement} */
export function arrangeRows(scene, { rows, rowOf }) {
  /** @type {NonNullable<Arrangement["middleOf"]>} */
  const middleOf = (port, { task }) => (rowOf[task] >= 0 ? port.y(rowOf[task] + 0.5) : Number.NaN);
  const phases = new Map(rows.filter(({ last }) => last >= 0).map((row) => [row, spanOf(row)]));

  /** @param {Row} phase */
  function spanOf({ task, last }) {
    let [left, right, late] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY, false];
    for (const bar of scene.bars.slice(task, last + 1)) {
      if (!bar) continue;
      [left, right] = [Math.min(left, bar.left), Math.max(right, bar.right)];
      late ||= Boolean(scene.faulty?.has(bar.task));
    }
    return left <= right ? { left, right, late } : null;
  }

  return {
    rows: rows.length,
    rowHeights: { least: 18, most: 30 },
    strips: scene.loads,
    rightMargin: scene.named ? 90 : 40,
    rowOf: (task) => rowOf[task] ?? -1,
    middleOf,
    namesWidth(measure) {
      const step = Math.ceil(rows.length / NAMES_MEASURED);
      const sample = rows.filter((_, n) => n % step === 0);
      const widthOf = (/** @type {Row} */ row) =>
        indentOf(row) + measure(row.label, STYLE.sizes.text, row.last < 0 ? 400 : 700) + 12;
      return Math.max(1, ...sample.map(widthOf));
    },
    hit(port, { x, y }) {
      const row = rows[Math.floor(port.rowAt(y))];
      if (!row) return { task: -1 };
      const span = phases.get(row);
      const onSpan = span && x >= port.x(span.left) && x <= port.x(span.right);
      if (row.last >= 0) return { task: -1, phase: x < port.left || onSpan ? row.key : undefined };
      const bar = scene.bars[row.task];
      return { task: row.task, part: bar && partAt(port, bar, x) };
    },
    draw(frame) {
      const { pen, port, theme, selected } = frame;
      const first = Math.max(Math.floor(port.rowAt(port.top)), 0);
      const shown = rows.slice(first, Math.ceil(port.rowAt(port.bottom)));
      const middle = (/** @type {Bar} */ bar) => middleOf(port, bar);
      const inSight = (/** @type {number} */ task) =>
        rowOf[task] >= first && rowOf[task] < first + shown.length;
      const bars = shown.flatMap(({ task, last }) => (last < 0 && scene.bars[task]) || []);
      if (rowOf[selected] >= 0) {
        const band = { fill: theme.accent, alpha: SELECTION_TINT };
        pen.rect(0, port.y(rowOf[selected]), port.width, Math.max(port.rowHeight, 2), band);
      }
      if (port.left) drawNames(frame, shown, first);
      pen.within(port.left, port.top, port.width, port.bottom, () => {
        drawLinks(frame, middle, inSight, STYLE.most.links);
        drawChainLinks(frame, middle);
        drawOwnLinks(frame, middle);
        shown.forEach((row, n) => {
          const span = phases.get(row);
          if (span) drawPhase(frame, row, span, port.y(first + n + 0.5));
        });
        for (const bar of bars) drawTask(frame, bar, middle(bar));
        drawLinking(frame, middle);
      });
    },
  };
}

/** @param {Row} row */
const indentOf = ({ depth }) => 10 + Math.min(depth, DEEPEST_INDENT) * INDENT;

/** Where rows are too low for a name each, only every so many has one. @type {(frame: Frame, rows: Row[], first: number) => void} */
function drawNames(frame, rows, first) {
  const { pen, port, theme } = frame;
  const [every, size] = [Math.ceil(11 / port.rowHeight), textSizeIn(port.rowHeight - 2)];
  rows.forEach((row, n) => {
    if ((first + n) % every) return;
    const [x, phase] = [indentOf(row), row.last >= 0];
    const colour = phase ? theme.ink : labelColour(frame, row.task);
    const type = { colour, size, weight: phase ? 700 : 400, room: port.left - x - 6 };
    pen.text(row.folded ? `${row.label} …` : row.label, x, port.y(first + n + 0.5), type);
  });
  upright(pen, port.left - 1, port.top, port.bottom, { stroke: theme.rule });
}

/** @type {(frame: Frame, row: Row, span: {left: number, right: number, late: boolean}, middle: number) => void} */
function drawPhase(frame, row, span, middle) {
  const { pen, port, theme } = frame;
  const [left, right] = [port.nearX(span.left), port.nearX(span.right)];
  const half = Math.min(barHeight(port) / 4, 4.5);
  const [top, bottom, tip] = [middle - half, middle + half / 4, middle + 1.5 * half];
  const slant = Math.min(5, (right - left) / 2);
  const shape = [
    [left, top],
    [right, top],
    [right, tip],
    [right - slant, bottom],
    [left + slant, bottom],
    [left, tip],
  ];
  // A folded phase hides its late tasks, so it shows the fault for them.
  const fill = row.folded && span.late ? theme.danger : theme.faint;
  pen.path(shape, { fill, stroke: fill });
  if (barHeight(port) < LEAST_LEGIBLE || port.left) return;
  drawBeside(frame, [{ text: row.label, colour: theme.ink, weight: 700 }], left, right, middle);
}

/** @type {(frame: Frame, bar: Bar, middle: number) => void} */
function drawTask(frame, bar, middle) {
  const { port, scene } = frame;
  if (barHeight(port) >= LEAST_LEGIBLE) pointToHidden(frame, bar, middle);
  const [full, saved] = [barHeight(port), scene.baselineBars?.[bar.task]];
  const other = scene.other?.bars[bar.task];
  const moved = other && (other.left !== bar.left || other.right !== bar.right);
  // The bar gives up a little height to those above and below it.
  const height = saved || moved ? 0.8 * full : full;
  const ghost = Math.max(0.2 * full, 1);
  if (saved) drawGhost(frame, saved, middle + height / 2 + ghost / 2 + 1, ghost);
  if (moved) drawMove(frame, other, bar, middle, height);
  drawBar(frame, bar, middle, height);
  const band = scene.bands?.get(bar.placement.id);
  if (band) drawBand(frame, band, middle, height);
  if (full < LEAST_LEGIBLE) return;
  drawRelease(frame, bar, middle, height);
  drawDeadlineOf(frame, bar, middle, height);
  drawLabels(frame, bar, middle, moved ? other : undefined);
}

/** A row is never blank: it points to where its bar is. @type {(frame: Frame, bar: Bar, middle: number) => void} */
function pointToHidden({ pen, port, theme }, bar, middle) {
  const [first, last] = port.inSight;
  if (bar.right >= first && bar.left <= last) return;
  const [tip, back] = bar.right < first ? [port.left + 4, 5] : [port.width - 16, -5];
  const corners = [-4, 0, 4].map((dy) => [dy ? tip + back : tip, middle + dy]);
  pen.path(corners, { fill: theme.idle });
}

/** A grey bar where the task was, joined by an arrow to where it is. @type {(frame: Frame, from: Bar, to: Bar, middle: number, height: number) => void} */
function drawMove(frame, from, to, middle, height) {
  const { pen, theme } = frame;
  const [[oldLeft, oldRight], [left, right]] = [endsOf(frame, from), outerEndsOf(frame, to)];
  const apart = oldRight <= left || oldLeft >= right;
  drawGhost(frame, from, apart ? middle : middle - height / 2 - 3, apart ? height / 2.5 : 4);
  const ends = oldRight <= left ? [oldRight, left] : [oldLeft, right];
  if (!apart || Math.abs(ends[0] - ends[1]) < 6) return;
  const points = ends.map((x) => [x, Math.round(middle) + 0.5]);
  arrow(pen, points, { stroke: theme.idle }, Math.min(5, height / 2));
}

/** The name stands in the bar if it fits; people and remarks stand beside it. @type {(frame: Frame, bar: Bar, middle: number, other?: Bar) => void} */
function drawLabels(frame, bar, middle, other) {
  const { pen, port, theme, scene } = frame;
  const { task, placement } = bar;
  const { name, id, modes, deadline } = scene.project.tasks[task];
  const [label, size] = [name || id, textSizeIn(barHeight(port))];
  const [left, right] = outerEndsOf(frame, bar);
  const from = Math.max(left, port.left) + 6;
  const until = bar.pauses.map(([start]) => port.x(start)).find((x) => x > from) ?? right;
  const fits = from + pen.measure(label, size) + 4 <= Math.min(until, port.width);
  const colour = labelColour(frame, task);
  if (fits) pen.text(label, from, middle, { colour, size });
  const faulty = scene.faulty?.has(task);
  const mode = modes.length > 1 && !placement.picked ? `mode ${placement.mode}` : "";
  const percent = placement.percent ? `${Math.round(placement.percent)}% done` : "";
  /** @type {Words[]} */
  const words = [
    { text: fits || port.left ? "" : label, colour },
    { text: scene.badges?.get(task) ?? "", colour: faulty ? theme.danger : colour, weight: 700 },
    { text: scene.named ? demandsText(bar.mode, scene.project) : mode, colour: theme.faint },
    { text: percent, colour: theme.faint },
  ];
  // The label keeps clear of the other schedule's bar, and of a deadline that it would hide.
  const due = deadline === null ? left : port.x(scene.scale.finish(deadline));
  const near = due > left - ENOUGH_AFTER && due < right + ENOUGH_AFTER / 2;
  const band = scene.bands?.get(id)?.map((time) => port.x(scene.scale.finish(time))) ?? [];
  const clear = [left, right, ...(other ? endsOf(frame, other) : band), near ? due : left];
  const handles = frame.handled === task ? HANDLE_DISTANCE : 0;
  const ends = [Math.min(...clear) - handles, Math.max(...clear) + handles];
  const ground =
    task === frame.selected ? mix(theme.accent, theme.paper, SELECTION_TINT) : undefined;
  drawBeside(frame, words, ends[0], ends[1], middle, ground);
}

/** After a bar, or before it if that shows more. @type {(frame: Frame, words: Words[], left: number, right: number, middle: number, ground?: string) => void} */
function drawBeside({ pen, port, theme }, words, left, right, middle, ground = theme.paper) {
  if (right < port.left || left > port.width) return;
  const size = textSizeIn(barHeight(port));
  const shown = words.filter(({ text }) => text);
  const widths = shown.map(({ text, weight }) => pen.measure(text, size, weight) + LABEL_GAP);
  const whole = widths.reduce((sum, width) => sum + width, 0);
  // A link arrives at the left end, and needs its room.
  const [after, before] = [port.width - right - LABEL_GAP, left - port.left - 2 * LABEL_GAP];
  const follows = after >= Math.min(whole, before, ENOUGH_AFTER);
  let x = follows ? right + LABEL_GAP : left - LABEL_GAP - Math.min(whole, before);
  const end = follows ? port.width : left - LABEL_GAP;
  const length = Math.min(whole - LABEL_GAP + 3, end - x - 2);
  if (shown.length && length > 0)
    pen.rect(x - 1, middle - size / 2, length, size + 1, groundPaint(ground));
  shown.forEach(({ text, colour, weight }, n) => {
    const type = { colour, size, weight, room: end - x - 3 };
    if (type.room > 20 || type.room > widths[n] - LABEL_GAP) pen.text(text, x, middle, type);
    x += widths[n];
  });
}
