// The chart on screen, set again for a file or for paper: under a heading, over a key, and with
// every row instead of those that happen to be in sight.
import { movedPen } from "../draw/pen.js";
import { STYLE } from "../theme.js";
import { clamp } from "../viewport.js";
import { TimeView } from "../views/time-view.js";
import { drawKey, KEY_HEIGHT } from "./key.js";

/** @import {Pen} from "../draw/pen.js" */
/** @import {Size, View} from "../view.js" */
/** @typedef {{title: string, summary: string}} Heading */
/** @typedef {{size: Size, draw: (pen: Pen) => void}} Sheet */
/** @typedef {{rows: number[], strips: number[], chain: boolean}} Part first and last rows and strips */

const { margin: MARGIN, axis: AXIS, picture_width: WIDTH } = STYLE.sizes;
const HEADING_HEIGHT = 48;
const STILL = { selected: -1, handled: -1, drag: null, shift: () => 0 };
const THEME = STYLE.themes.light;
/** Its shape fits both A4 and Letter, in landscape. */
const PAGE = { width: 1100, height: 730 };
const PAGE_ROOM = PAGE.height - HEADING_HEIGHT - KEY_HEIGHT - AXIS;
const PAGE_STRIP = 26;
const MOST_PAGES_ACROSS = 24;

/**
 * One picture of the times in sight.
 * @param {View} shown
 * @param {Heading} heading
 * @param {number} [mostHeight] rows are squeezed to keep within it
 * @returns {Sheet}
 */
export function wholeSheet(shown, heading, mostHeight = Number.POSITIVE_INFINITY) {
  if (!(shown instanceof TimeView)) return networkSheet(shown, heading, MARGIN);
  const width = Math.max(WIDTH - 2 * MARGIN, shown.size.width);
  const view = copyOf(shown, width, shown.timesInSight);
  const { rows, strips } = view.arrangement;
  const stripHeight = strips.length > 8 ? PAGE_STRIP : STYLE.sizes.strip;
  const room = Math.max(mostHeight - 300 - strips.length * stripHeight, 1000);
  const rowHeight = Math.min(dueRowHeight(view), room / rows);
  const part = { rows: [0, rows], strips: [0, strips.length], chain: true };
  return partSheet(view, part, { width, rowHeight, stripHeight }, heading, MARGIN);
}

/**
 * @param {View} shown
 * @param {Heading} heading
 * @param {boolean} fitWidth all time on one page's width, or else at the screen's zoom
 * @returns {Sheet[]}
 */
export function pageSheets(shown, heading, fitWidth) {
  if (!(shown instanceof TimeView)) return [networkSheet(shown, heading, 0)];
  const view = copyOf(shown, PAGE.width, null);
  const { rows, strips, rowHeights } = view.arrangement;
  const fitting = (PAGE_ROOM - view.chainHeight - strips.length * PAGE_STRIP) / rows;
  const usual = shown.setting.layout === "rows" ? 18 : clamp(PAGE_ROOM / rows, 18, 28);
  const rowHeight = fitting >= 15 ? Math.min(fitting, rowHeights.most) : usual;
  const measures = { width: PAGE.width, rowHeight, stripHeight: PAGE_STRIP };
  const { extent, wholeSpan, plotWidth } = view.port;
  const zoomed = Math.ceil((wholeSpan * shown.port.unitWidth) / plotWidth - 0.2);
  const across = fitWidth ? 1 : clamp(zoomed, 1, MOST_PAGES_ACROSS);
  const windows = Array.from({ length: across }, (_, n) =>
    [n, n + 1].map((edge) => extent[0] + (edge * wholeSpan) / across),
  );
  const pages = cutIntoPages(view, rowHeight).flatMap((part) =>
    windows.map((window) => ({ ...part, window })),
  );
  return pages.map((page, n) => {
    const number = pages.length > 1 ? ` Chart page ${n + 1} of ${pages.length}.` : "";
    return partSheet(view, page, measures, { ...heading, summary: heading.summary + number }, 0);
  });
}

/** Rows first, broken between lanes or resources, and then the strips. @type {(view: TimeView, rowHeight: number) => Part[]} */
function cutIntoPages({ arrangement: { rows, strips, breaks }, chainHeight }, rowHeight) {
  const most = (PAGE_ROOM - chainHeight) / rowHeight + 1e-6;
  /** @type {Part[]} */
  const parts = [];
  let first = 0;
  while (rows - first > most) {
    const fits = (/** @type {number} */ row) => row > first && row <= first + most;
    const last = breaks?.findLast(fits) ?? first + Math.floor(most);
    parts.push({ rows: [first, last], strips: [0, 0], chain: true });
    first = last;
  }
  let count = Math.floor(((most - rows + first) * rowHeight) / PAGE_STRIP);
  parts.push({ rows: [first, rows], strips: [0, Math.min(count, strips.length)], chain: true });
  for (
    const perPage = Math.floor(PAGE_ROOM / PAGE_STRIP);
    count < strips.length;
    count += perPage
  ) {
    const last = Math.min(count + perPage, strips.length);
    parts.push({ rows: [rows, rows], strips: [count, last], chain: false });
  }
  return parts;
}

/** With names beside the rows, since no grid comes along. @type {(shown: TimeView, width: number, times: number[] | null) => TimeView} */
function copyOf({ scene, setting, measure }, width, times) {
  const view = new TimeView(scene, { ...setting, grid: undefined }, measure, times);
  view.arrange({ width, height: PAGE.height });
  return view;
}

/** @param {TimeView} view */
function dueRowHeight({ setting, arrangement: { rows } }) {
  return setting.layout === "rows" ? STYLE.sizes.row : clamp(600 / rows, 28, STYLE.sizes.lane);
}

/**
 * @param {TimeView} view
 * @param {Part & {window?: number[]}} part
 * @param {{width: number, rowHeight: number, stripHeight: number}} measures
 * @param {Heading} heading
 * @param {number} margin
 */
function partSheet(view, { rows, strips, chain, window }, measures, heading, margin) {
  const { width, rowHeight, stripHeight } = measures;
  const footHeight = (strips[1] - strips[0]) * stripHeight + (chain ? view.chainHeight : 0);
  const size = { width, height: Math.ceil(AXIS + (rows[1] - rows[0]) * rowHeight + footHeight) };
  return framed(view, size, heading, margin, () => {
    view.divide(size, { rowHeight, stripHeight, footHeight, chain });
    if (window) view.port.show(window);
    Object.assign(view.port, {
      rowScroll: rows[0] * rowHeight,
      stripScroll: strips[0] * stripHeight,
    });
  });
}

/** @type {(shown: View, heading: Heading, margin: number) => Sheet} */
function networkSheet(shown, heading, margin) {
  const view = shown.unfolded?.() ?? shown;
  return framed(view, view.size, heading, margin, () => {});
}

/** @type {(view: View, inner: Size, heading: Heading, margin: number, prepare: () => void) => Sheet} */
function framed(view, inner, { title, summary }, margin, prepare) {
  const [width, top] = [inner.width + 2 * margin, margin + HEADING_HEIGHT];
  const size = { width, height: top + inner.height + KEY_HEIGHT + margin };
  /** @param {Pen} pen */
  const draw = (pen) => {
    const room = inner.width;
    pen.rect(0, 0, size.width, size.height, { fill: THEME.paper });
    pen.text(title, margin, margin + 11, { colour: THEME.ink, size: 18, weight: 700, room });
    pen.text(summary, margin, margin + 33, { colour: THEME.faint, size: STYLE.sizes.text, room });
    prepare();
    const onChart = movedPen(pen, margin, top);
    onChart.within(0, 0, inner.width, inner.height, () => view.draw(onChart, THEME, STILL));
    onChart.rect(0.5, 0.5, inner.width - 1, inner.height - 1, { stroke: THEME.rule });
    if (view instanceof TimeView) drawKey(movedPen(pen, margin, top + inner.height), THEME, view);
  };
  return { size, draw };
}
