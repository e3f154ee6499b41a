// Where things are on the chart, in CSS pixels, and which part of the schedule is in sight.

/** @type {(value: number, least: number, most: number) => number} */
export const clamp = (value, least, most) => Math.max(least, Math.min(value, most));

/** Room for a milestone at the very start, and its number. */
const LEFT_MARGIN = 21;

export class Viewport {
  width = 0;
  height = 0;
  /** Names lie left of `left`. Rows lie between `top` and `bottom`, and strips below `stripsTop`. */
  left = 0;
  top = 0;
  bottom = 0;
  stripsTop = 0;
  rightMargin = 0;
  rows = 0;
  rowHeight = 0;
  rowScroll = 0;
  strips = 0;
  stripHeight = 0;
  stripScroll = 0;
  /** The positions that the whole axis covers, and those in sight. */
  extent = [0, 0];
  first = 0;
  span = 0;
  /** The most pixels that a position may take. */
  widest = 240;

  get plotWidth() {
    return Math.max(this.width - this.left - LEFT_MARGIN - this.rightMargin, 1);
  }

  get unitWidth() {
    return this.plotWidth / this.span;
  }

  get wholeSpan() {
    return this.extent[1] - this.extent[0];
  }

  get showsAllTime() {
    return this.span >= this.wholeSpan;
  }

  get hiddenRowsHeight() {
    return Math.max(Math.round(this.rows * this.rowHeight - (this.bottom - this.top)), 0);
  }

  get hiddenStripsHeight() {
    return Math.max(Math.round(this.strips * this.stripHeight - (this.height - this.stripsTop)), 0);
  }

  /** The positions at the edges, margins included. */
  get inSight() {
    return [this.positionAt(this.left), this.positionAt(this.width)];
  }

  x = (/** @type {number} */ position) =>
    this.left + LEFT_MARGIN + (position - this.first) * this.unitWidth;
  y = (/** @type {number} */ row) => this.top + row * this.rowHeight - this.rowScroll;
  stripY = (/** @type {number} */ strip) =>
    this.stripsTop + strip * this.stripHeight - this.stripScroll;
  positionAt = (/** @type {number} */ x) =>
    this.first + (x - this.left - LEFT_MARGIN) / this.unitWidth;
  rowAt = (/** @type {number} */ y) => (y - this.top + this.rowScroll) / this.rowHeight;
  stripAt = (/** @type {number} */ y) =>
    Math.floor((y - this.stripsTop + this.stripScroll) / this.stripHeight);

  /** Like `x`, but never so far outside that drawing there would be slow. */
  nearX = (/** @type {number} */ position) =>
    clamp(this.x(position), this.left - 20, this.width + 20);

  /** The axis never shrinks by itself, so an improving schedule keeps its scale. @param {number[]} needed */
  cover([first, last]) {
    const [whole, known] = [this.showsAllTime, this.wholeSpan > 0];
    this.extent = known
      ? [Math.min(first, this.extent[0]), Math.max(last, this.extent[1])]
      : [first, last];
    if (whole) this.span = this.wholeSpan;
  }

  /** The next `cover` shows all time afresh. */
  forgetTimes() {
    this.extent = [0, 0];
  }

  /** @param {number[]} positions */
  show([first, last]) {
    [this.first, this.span] = [first, Math.max(last - first, this.plotWidth / this.widest)];
    this.confine();
  }

  /** @type {(dx: number, dy: number, inStrips?: boolean) => void} */
  pan(dx, dy, inStrips) {
    this.first += dx / this.unitWidth;
    if (inStrips) this.stripScroll += dy;
    else this.rowScroll += dy;
    this.confine();
  }

  /** Keeps what is at x in place. @type {(factor: number, x: number) => void} */
  zoomTime(factor, x) {
    const anchor = Math.max(x, this.left);
    const position = this.positionAt(anchor);
    this.span = Math.min(
      Math.max(this.span / factor, this.plotWidth / this.widest),
      this.wholeSpan,
    );
    this.first += position - this.positionAt(anchor);
    this.confine();
  }

  /** Keeps what is at y in place. @type {(height: number, y: number) => void} */
  resizeRows(height, y) {
    const row = this.rowAt(y);
    this.rowHeight = height;
    this.rowScroll = row * height - (y - this.top);
    this.confine();
  }

  /** @param {number} row */
  revealRow(row) {
    const [above, below] = [this.y(row - 1) - this.top, this.y(row + 2) - this.bottom];
    this.pan(0, above < 0 ? above : Math.max(below, 0));
  }

  /** @param {{left: number, right: number}} bar */
  revealBar({ left, right }) {
    if (right < this.first || left > this.first + this.span) this.first = left - this.span / 3;
    this.confine();
  }

  confine() {
    this.span = Math.min(this.span, this.wholeSpan);
    this.first = clamp(this.first, this.extent[0], this.extent[1] - this.span);
    this.rowScroll = clamp(this.rowScroll, 0, this.hiddenRowsHeight);
    this.stripScroll = clamp(this.stripScroll, 0, this.hiddenStripsHeight);
  }
}
