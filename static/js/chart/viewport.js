// Where things are on the canvas, in CSS pixels, and which part of the schedule is in sight.

/** @typedef {import("./scene.js").Scene} Scene */

const RIGHT_MARGIN = 14;
// The zoom buttons sit above the labels.
const LEAST_LEFT = 100;
const READABLE_ROW = 18;
const SQUEEZED_ROW = 12;
const TALLEST_ROW = 30;
const WIDEST_UNIT = 240;

/** @type {(value: number, least: number, most: number) => number} */
export const clamp = (value, least, most) => Math.max(least, Math.min(value, most));

export class Viewport {
  /** Of all type and spacing. */
  scale = 1;
  projected = false;
  width = 0;
  height = 0;
  /** The plot begins at `left`; rows lie between `top` and `bottom`; strips lie below. */
  left = 0;
  top = 0;
  bottom = 0;
  stripHeight = 0;
  rowHeight = 0;
  rowScroll = 0;
  stripScroll = 0;
  firstTime = 0;
  timeSpan = 1;
  /** The whole axis. It never shrinks by itself, so an improving schedule keeps its scale. */
  horizon = 1;
  #rows = 0;
  #strips = 0;
  #named = false;
  #rowsZoomed = false;

  get plotWidth() {
    return Math.max(this.width - this.left - RIGHT_MARGIN, 1);
  }

  get rowsFit() {
    return this.#rows * this.rowHeight <= this.bottom - this.top + 0.5;
  }

  get showsAllTime() {
    return this.timeSpan >= this.horizon;
  }

  x = (/** @type {number} */ time) =>
    this.left + ((time - this.firstTime) / this.timeSpan) * this.plotWidth;
  y = (/** @type {number} */ row) => this.top + row * this.rowHeight - this.rowScroll;
  stripY = (/** @type {number} */ strip) =>
    this.bottom + strip * this.stripHeight - this.stripScroll;
  timeAt = (/** @type {number} */ x) =>
    this.firstTime + ((x - this.left) / this.plotWidth) * this.timeSpan;
  rowAt = (/** @type {number} */ y) => Math.floor((y - this.top + this.rowScroll) / this.rowHeight);
  stripAt = (/** @type {number} */ y) =>
    Math.floor((y - this.bottom + this.stripScroll) / this.stripHeight);

  /**
   * @param {Scene} scene
   * @param {{width: number, height: number, labelWidth: number}} room
   */
  arrange(scene, { width, height, labelWidth }) {
    const { scale } = this;
    [this.width, this.height] = [width, height];
    [this.#rows, this.#strips, this.#named] = [scene.rows.length, scene.usage.length, scene.named];
    this.left = Math.round(clamp(labelWidth + 20, LEAST_LEFT, width * (width < 600 ? 0.34 : 0.25)));
    this.top = 28 * scale;
    const [share, tallest] = scene.curves ? [0.6, 130] : [0.28, 56];
    this.stripHeight = clamp((height * share) / Math.max(this.#strips, 1), 22, tallest * scale);
    this.bottom = Math.round(
      height - Math.min(this.#strips * this.stripHeight, height * (share + 0.08)),
    );

    const needed = Math.max(scene.end, scene.other?.end ?? 0, scene.horizon ?? 0, 1);
    if (needed > this.horizon) {
      if (this.showsAllTime) this.timeSpan = needed * 1.04;
      this.horizon = needed * 1.04;
    }
    if (!this.#rowsZoomed) this.rowHeight = this.#usualRowHeight();
    this.#confine();
  }

  /** Forgets zoom and scroll; the next `arrange` shows the whole schedule. */
  reset() {
    this.horizon = this.timeSpan = 0;
    this.firstTime = this.rowScroll = this.stripScroll = 0;
    this.#rowsZoomed = false;
  }

  /** @param {number[]} window */
  showTimes([first, last]) {
    [this.firstTime, this.timeSpan] = [first, last - first];
    this.#confine();
  }

  /**
   * @param {number} dx
   * @param {number} dy
   * @param {boolean} [inStrips]
   */
  pan(dx, dy, inStrips) {
    this.firstTime += (dx / this.plotWidth) * this.timeSpan;
    if (inStrips) this.stripScroll += dy;
    else this.rowScroll += dy;
    this.#confine();
  }

  /**
   * Keeps the point (x, y) in place. Without y, only time is zoomed.
   * @param {number} factor
   * @param {number} x
   * @param {number} [y]
   */
  zoom(factor, x, y) {
    const anchor = Math.max(x, this.left);
    const [time, wasWhole] = [this.timeAt(anchor), this.showsAllTime];
    this.timeSpan = clamp(this.timeSpan / factor, this.plotWidth / WIDEST_UNIT, this.horizon);
    this.firstTime += time - this.timeAt(anchor);
    if (y !== undefined) {
      const row = (y - this.top + this.rowScroll) / this.rowHeight;
      const usual = this.#usualRowHeight();
      // Rows grow until they can be read, and shrink below the usual only once all time is shown.
      const least = wasWhole ? this.#fittingRowHeight() : Math.min(usual, this.rowHeight);
      this.rowHeight = clamp(this.rowHeight * factor, least, Math.max(usual, 22 * this.scale));
      this.rowScroll = row * this.rowHeight - (y - this.top);
      this.#rowsZoomed = this.rowHeight !== usual;
    }
    this.#confine();
  }

  /**
   * @param {number} row
   * @param {number} start
   */
  reveal(row, start) {
    const [above, below] = [this.y(row - 1) - this.top, this.y(row + 2) - this.bottom];
    this.rowScroll += above < 0 ? above : Math.max(below, 0);
    if (start < this.firstTime || start > this.firstTime + this.timeSpan) {
      this.firstTime = start - this.timeSpan / 3;
    }
    this.#confine();
  }

  #fittingRowHeight() {
    return Math.min((this.bottom - this.top) / Math.max(this.#rows, 1), TALLEST_ROW * this.scale);
  }

  /** Names should be read; numbered tasks are better seen all at once, as is a projected chart. */
  #usualRowHeight() {
    const fitting = this.#fittingRowHeight();
    return this.#named && !this.projected && fitting < SQUEEZED_ROW ? READABLE_ROW : fitting;
  }

  #confine() {
    this.timeSpan = Math.min(this.timeSpan, this.horizon);
    this.firstTime = clamp(this.firstTime, 0, this.horizon - this.timeSpan);
    this.rowScroll = clamp(
      this.rowScroll,
      0,
      this.#rows * this.rowHeight - (this.bottom - this.top),
    );
    const strips = this.#strips * this.stripHeight;
    this.stripScroll = clamp(this.stripScroll, 0, strips - (this.height - this.bottom));
  }
}
