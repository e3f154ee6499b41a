// What the chart is drawn with. A canvas and an SVG file each have a pen, and get the same strokes.

/** @typedef {{fill?: string, stroke?: string, width?: number, dash?: number[], alpha?: number}} Paint */
/**
 * @typedef {object} Type
 * @property {string} colour
 * @property {number} size
 * @property {number} [weight]
 * @property {"left" | "center" | "right"} [align]
 * @property {number} [room] longer text is cut short with an ellipsis
 * @property {string} [ground] a colour behind the text, to lift it off the lines that cross there
 * @property {boolean} [turned] reads from the bottom up
 */
/**
 * @typedef {object} Pen
 * @property {Measure} measure
 * @property {(x: number, y: number, width: number, height: number, paint: Paint, radius?: number) => void} rect
 * @property {(points: number[][], paint: Paint) => void} path closed if it is filled
 * @property {(text: string, x: number, middle: number, type: Type) => void} text
 * @property {(left: number, top: number, right: number, bottom: number, draw: () => void) => void} within
 */
/** @typedef {(text: string, size: number, weight?: number) => number} Measure */

export const LONGEST_TEXT = 200;

/**
 * The text, or as much of it as fits; nothing if too little would be left to mean anything.
 * @param {Measure} measure
 * @param {string} text
 * @param {Pick<Type, "size" | "weight" | "room">} type
 */
export function shorten(measure, text, { size, weight, room }) {
  const whole = text.slice(0, LONGEST_TEXT);
  if (room === undefined) return whole;
  const width = measure(whole, size, weight);
  if (width <= room) return whole;
  const letters = [...whole];
  for (let kept = Math.floor((letters.length * room) / width); kept >= 2; kept--) {
    const shown = `${letters.slice(0, kept).join("").trimEnd()}…`;
    if (measure(shown, size, weight) <= room) return shown;
  }
  return "";
}

export const groundPaint = (/** @type {string} */ fill) => ({ fill, alpha: 0.85 });

/**
 * The patch of ground under a text.
 * @type {(pen: Pen, shown: string, x: number, middle: number, type: Type) => void}
 */
export function drawGround(
  pen,
  shown,
  x,
  middle,
  { ground, size, weight, align = "left", turned },
) {
  if (!ground) return;
  const length = pen.measure(shown, size, weight) + 2;
  const paint = groundPaint(ground);
  const back = 1 + (length - 2) * { left: 0, center: 0.5, right: 1 }[align];
  if (turned) pen.rect(x - size / 2, middle - length + back, size, length, paint);
  else pen.rect(x - back, middle - size / 2, length, size + 1, paint);
}

/**
 * Breaks text at spaces. The last line takes all that is left.
 * @type {(text: string, most: number, fits: (line: string) => boolean) => string[]}
 */
export function wrap(text, most, fits) {
  const [first, ...words] = text.slice(0, LONGEST_TEXT).split(" ");
  const lines = [first];
  for (const word of words) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length >= most || fits(longer)) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

/**
 * A vertical line on whole pixels, so that it stays sharp.
 * @type {(pen: Pen, x: number, top: number, bottom: number, paint: Paint) => void}
 */
export function upright(pen, x, top, bottom, paint) {
  const sharp = Math.round(x) + 0.5;
  const ends = [top, bottom].map((y) => [sharp, y]);
  pen.path(ends, paint);
}

/** @type {(pen: Pen, y: number, left: number, right: number, paint: Paint) => void} */
export function level(pen, y, left, right, paint) {
  const sharp = Math.round(y) + 0.5;
  const ends = [left, right].map((x) => [x, sharp]);
  pen.path(ends, paint);
}

/** @type {(pen: Pen, x: number, y: number, reach: number, paint: Paint) => void} */
export function diamond(pen, x, y, reach, paint) {
  const corners = [
    [x, y - reach],
    [x + reach, y],
    [x, y + reach],
    [x - reach, y],
  ];
  pen.path(corners, paint);
}

/**
 * A line with a head at its last point.
 * @type {(pen: Pen, points: number[][], paint: Paint, head?: number) => void}
 */
export function arrow(pen, points, paint, head = 5) {
  pen.path(points, paint);
  const [[fromX, fromY], [x, y]] = points.slice(-2);
  const angle = Math.atan2(y - fromY, x - fromX);
  const barbs = [-0.55, 0.55].map((turn) => [
    x - 1.2 * head * Math.cos(angle + turn),
    y - 1.2 * head * Math.sin(angle + turn),
  ]);
  pen.path([[x, y], ...barbs], { fill: paint.stroke, alpha: paint.alpha });
}

/**
 * Slanted lines across a box, for time in which no work is done.
 * @type {(pen: Pen, left: number, top: number, right: number, bottom: number, colour: string) => void}
 */
export function hatch(pen, left, top, right, bottom, colour) {
  const height = bottom - top;
  pen.within(left, top, right, bottom, () => {
    for (let x = left - height; x < right; x += 7) {
      const ends = [
        [x, bottom],
        [x + height, top],
      ];
      pen.path(ends, { stroke: colour });
    }
  });
}

/** The same pen, with its origin elsewhere. @type {(pen: Pen, dx: number, dy: number) => Pen} */
export function movedPen(pen, dx, dy) {
  return {
    measure: pen.measure,
    rect: (x, y, ...rest) => pen.rect(x + dx, y + dy, ...rest),
    path: (points, paint) =>
      pen.path(
        points.map(([x, y]) => [x + dx, y + dy]),
        paint,
      ),
    text: (text, x, middle, type) => pen.text(text, x + dx, middle + dy, type),
    within: (left, top, right, bottom, draw) =>
      pen.within(left + dx, top + dy, right + dx, bottom + dy, draw),
  };
}
