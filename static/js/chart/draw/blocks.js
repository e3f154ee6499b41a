// The blocks of the resource view, and their labels.
import { labelOf } from "../../words.js";
import { STYLE } from "../theme.js";
import { coloursOf, labelColour, outlineOf, textSizeIn } from "./bars.js";
import { wrap } from "./pen.js";

/** @import {Load} from "../load.js" */
/** @import {Scene} from "../scene.js" */
/** @import {Frame} from "../view.js" */
/** @typedef {{load: Load, scene: Scene}} Band */
/** @typedef {{task: number, left: number, top: number, width: number, height: number}} Box */

const LEAST_LABELLED = 4;
const [MOST_LABELLED, LEAST_IN_A_CROWD] = [300, 20];
const LEAST_ENCLOSING = 8;
const LEAST_SIZE = 8;
const NARROW_BLOCK = 28;

/** @type {(frame: Frame, band: Band, box: Box) => void} */
export function drawBlock(frame, { load, scene }, { task, left, top, width, height }) {
  const { pen, port } = frame;
  const { fill, done, edge } = coloursOf(frame, task, load.position);
  if (width < 3 || height < 3) return pen.rect(left, top, width, height, { fill: edge });
  pen.rect(left, top, width, height, { fill });
  const doneUntil = scene.bars[task]?.done;
  if (doneUntil && port.x(doneUntil) > left) {
    pen.rect(left, top, Math.min(port.x(doneUntil) - left, width), height, { fill: done });
  }
}

/** @type {(frame: Frame, band: Band, box: Box) => void} */
export function drawBlockEdge(frame, { load }, { task, left, top, width, height }) {
  if (width < 3 || height < 3) return;
  const paint = { fill: coloursOf(frame, task, load.position).edge };
  for (const y of [top, top + height]) frame.pen.rect(left - 1, y - 1, width + 1, 1, paint);
  for (const x of [left, left + width]) frame.pen.rect(x - 1, top, 1, height, paint);
}

/** @type {(frame: Frame, band: Band, boxes: Box[]) => void} */
export function drawBlockLabels(frame, band, boxes) {
  const { pen, theme } = frame;
  /** @type {number[][]} */
  const taken = [];
  const least = boxes.length > MOST_LABELLED ? LEAST_IN_A_CROWD : LEAST_LABELLED;
  // Large blocks first: the label of a sliver overlaps its neighbours, and must keep off theirs.
  const thickness = (/** @type {Box} */ { width, height }) => Math.min(width, height);
  for (const box of boxes.toSorted((a, b) => thickness(b) - thickness(a))) {
    const { task, left, top, width, height } = box;
    const outline = outlineOf(frame, task);
    if (outline) pen.rect(left, top, width, height, { stroke: outline, width: 2 });
    if (thickness(box) < least) continue;
    const [from, to] = clearStretch(frame, band.load, box);
    const [x, y, wide] = [(from + to - 1) / 2, top + (height - 1) / 2, to - from];
    const label = labelOf(band.scene.project.tasks[task]);
    const type = { colour: labelColour(frame, task), align: /** @type {const} */ ("center") };
    if (band.scene.named) {
      if (thickness(box) >= LEAST_ENCLOSING) drawName(frame, label, { x, y, wide, height }, type);
      continue;
    }
    const turned = pen.measure(label, 10) > wide - 1 && height > wide;
    const [along, across] = turned ? [height, wide] : [wide, height];
    const size = Math.floor(
      Math.min(textSizeIn(across - 3), 11, (10 * along) / pen.measure(label, 10)),
    );
    const halves = [pen.measure(label, size) / 2, 0.42 * size];
    const [dx, dy] = turned ? halves.reverse() : halves;
    const sliver = across < LEAST_ENCLOSING;
    const overlaps = (/** @type {number[]} */ [x2, y2, dx2, dy2]) =>
      Math.abs(x - x2) < dx + dx2 && Math.abs(y - y2) < dy + dy2;
    if (size < LEAST_SIZE || across < LEAST_LABELLED || (sliver && taken.some(overlaps))) continue;
    taken.push([x, y, dx, dy]);
    pen.text(label, x, y, { ...type, size, turned, ground: sliver ? theme.paper : undefined });
  }
}

/** On as many lines as there is room for, and turned in a narrow block.
 * @type {(frame: Frame, name: string, place: {x: number, y: number, wide: number, height: number}, type: {colour: string, align: "center"}) => void} */
function drawName({ pen }, name, { x, y, wide, height }, type) {
  const turned = wide < NARROW_BLOCK && height > wide;
  const [room, across] = turned ? [height - 3, wide] : [wide - 5, height];
  const whole = pen.measure(name, STYLE.sizes.text) <= room;
  const size = Math.min(textSizeIn(across), whole ? STYLE.sizes.text : STYLE.sizes.small_text);
  const lines = wrap(
    name,
    Math.floor(across / (size + 2)),
    (line) => pen.measure(line, size) <= room,
  );
  lines.forEach((line, n) => {
    const offset = (size + 2) * (n - (lines.length - 1) / 2);
    pen.text(line, turned ? x + offset : x, turned ? y : y + offset, {
      ...type,
      size,
      room,
      turned,
    });
  });
}

/** The block's longer side of any time off, as far as it is in sight. @type {(frame: Frame, load: Load, box: Box) => number[]} */
function clearStretch({ port }, { timeOff }, { left, width }) {
  let [from, to] = [Math.max(left, port.left), Math.min(left + width, port.width)];
  for (const off of timeOff) {
    const [offFrom, offTo] = [port.x(off.left), port.x(off.right)];
    if (offTo <= from || offFrom >= to) continue;
    if (offFrom - from >= to - offTo) to = Math.max(offFrom, from);
    else from = Math.min(offTo, to);
  }
  return [from, to];
}
