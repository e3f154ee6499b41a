// A lane of bars that follow one another, each with its label.
import { labelOf } from "../../words.js";
import { placeLabels } from "../layout/labels.js";
import {
  drawBar,
  isMilestone,
  LEAST_LEGIBLE,
  labelColour,
  outerEndsOf,
  partAt,
  textSizeIn,
} from "./bars.js";

/** @import {Bar} from "../scene.js" */
/** @import {Frame, Hit} from "../view.js" */
/** @import {Viewport} from "../viewport.js" */

/** The line above the bars, for the labels of those too narrow to hold one. */
export const HEADROOM = 15;
/** Bars that stand closer than this, on average, are too many to label. */
const LEAST_PITCH = 9;

/** @type {(port: Viewport, bars: Bar[]) => Bar[]} */
export function barsInSight(port, bars) {
  const [first, last] = port.inSight;
  return port.showsAllTime ? bars : bars.filter(({ left, right }) => right > first && left < last);
}

/** @type {(frame: Frame, bars: Bar[], middle: number, height: number) => void} */
export function drawLaneBars(frame, bars, middle, height) {
  for (const bar of bars) drawBar(frame, bar, middle, height);
}

/** @type {(frame: Frame, bars: Bar[], middle: number, height: number, headroom: boolean) => void} */
export function drawLaneLabels(frame, bars, middle, height, headroom) {
  const { pen, port, theme, scene } = frame;
  if (height < LEAST_LEGIBLE || bars.length * LEAST_PITCH > port.width) return;
  const size = scene.named
    ? textSizeIn(height)
    : Math.min(textSizeIn(height), height > 24 ? 12 : 11);
  const texts = bars.map(({ task }) => labelOf(scene.project.tasks[task]));
  const boxes = bars.map((bar, n) => {
    const [left, right] = outerEndsOf(frame, bar);
    const width = pen.measure(texts[n], size);
    return {
      left: Math.max(left, port.left),
      right: Math.min(right, port.width),
      width,
      solid: isMilestone(bar),
    };
  });
  for (const [n, place] of placeLabels(boxes, [port.left, port.width], headroom).entries()) {
    if (!place) continue;
    const { where, x, room } = place;
    const colour = labelColour(frame, bars[n].task);
    const type = { colour, size, room: room + 0.01 };
    if (where !== "above") {
      pen.text(texts[n], x, middle, where === "inside" ? type : { ...type, ground: theme.paper });
      continue;
    }
    const [top, onBar] = [middle - height / 2, (boxes[n].left + boxes[n].right) / 2];
    const leader = [Math.max(x + 3, Math.min(onBar, x + room - 3)), onBar];
    pen.path(
      leader.map((at, end) => [at, end ? top + 3 : top - 4]),
      { stroke: colour },
    );
    pen.text(texts[n], x + room / 2, top - 10, { ...type, ground: theme.paper, align: "center" });
  }
}

/** @type {(port: Viewport, bars: Bar[] | undefined, x: number) => Hit} */
export function hitInLane(port, bars, x) {
  const bar = bars?.findLast((each) => partAt(port, each, x));
  return bar ? { task: bar.task, part: partAt(port, bar, x) } : { task: -1 };
}
