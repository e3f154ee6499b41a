// Labelled bars in as few lanes as their overlap needs. Each phase is packed by itself, and so is
// each of two compared schedules.
import { labelOf } from "../../words.js";
import { lengthOfSchedule } from "../describe.js";
import {
  barHeight,
  drawDeadlineOf,
  drawGhost,
  isMilestone,
  MILESTONE_REACH,
} from "../draw/bars.js";
import { barsInSight, drawLaneBars, drawLaneLabels, HEADROOM, hitInLane } from "../draw/lane.js";
import { drawLinking, drawLinks, drawOwnLinks } from "../draw/links.js";
import { level } from "../draw/pen.js";
import { packLanes } from "../layout/lanes.js";
import { STYLE } from "../theme.js";
import { clamp } from "../viewport.js";

/** @import {Bar, Scene} from "../scene.js" */
/** @import {Arrangement, Frame} from "../view.js" */
/** @import {Viewport} from "../viewport.js" */
/** @typedef {{row: number, bars: Bar[], scene: Scene}} Lane */

const HEADING_HEIGHT = 22;
const LEAST_WITH_HEADROOM = 28;
const TALLEST_LANE = 60;
const MOST_PHASES = 40;

/**
 * @param {Scene} scene
 * @param {number} unitWidth of a position, with all time in sight
 * @param {number} room roughly the height that the lanes will have
 * @returns {Arrangement}
 */
export function arrangePacked(scene, unitWidth, room) {
  const sections = sectionsOf(scene).map((section) => ({
    ...section,
    packed: packBars(section.of, section.bars, unitWidth),
  }));
  const least = scene.named ? 22 : 0;
  const count = sections.reduce((sum, { packed }) => sum + packed.length, 0);
  const headingRows =
    HEADING_HEIGHT / clamp((room - sections.length * HEADING_HEIGHT) / count, least || 1, 32);
  /** @type {Lane[]} */
  const lanes = [];
  /** @type {{row: number, title: string}[]} */
  const headings = [];
  const rowOf = new Float64Array(scene.bars.length).fill(Number.NaN);
  let row = 0;
  for (const { title, packed, of } of sections) {
    if (title !== null) {
      headings.push({ row, title });
      row += headingRows;
    }
    for (const bars of packed) {
      if (of === scene) for (const { task } of bars) rowOf[task] = row;
      lanes.push({ row: row++, bars, scene: of });
    }
  }
  /** @type {NonNullable<Arrangement["middleOf"]>} */
  const middleOf = (port, { task }) => middleOfLane(port, rowOf[task]);
  return {
    rows: row + 0.25,
    rowHeights: { least, most: TALLEST_LANE },
    breaks: lanes.map((lane) => lane.row + 1),
    strips: scene.loads,
    rightMargin: scene.named ? 60 : 38,
    namesWidth: () => 0,
    rowOf: (task) => (rowOf[task] >= 0 ? rowOf[task] : -1),
    middleOf,
    hit(port, { x, y }) {
      const at = port.rowAt(y);
      const lane = lanes.find((each) => each.row <= at && at < each.row + 1);
      return { ...hitInLane(port, lane?.bars, x), scene: lane?.scene };
    },
    draw(frame) {
      const { port } = frame;
      const [first, last] = [port.rowAt(port.top) - 1, port.rowAt(port.bottom)];
      const shown = lanes
        .filter((lane) => lane.row > first && lane.row < last)
        .map((lane) => ({ ...lane, bars: barsInSight(port, lane.bars) }));
      const middle = (/** @type {Bar} */ bar) => middleOf(port, bar);
      const inSight = new Set(
        scene.links ? shown.flatMap(({ bars }) => bars.map(({ task }) => task)) : [],
      );
      const counts = (/** @type {number} */ task) => !scene.links || inSight.has(task);
      drawLinks(frame, middle, counts, STYLE.most.packed_links, heightIn(port) / 2);
      for (const lane of shown) drawLane(frame, lane);
      drawOwnLinks(frame, middle, heightIn(port) / 2);
      for (const { bars, row } of shown) {
        drawLaneLabels(frame, bars, middleOfLane(port, row), heightIn(port), hasHeadroom(port));
      }
      for (const heading of headings) {
        if (heading.row + headingRows > first && heading.row < last) drawHeading(frame, heading);
      }
      drawLinking(frame, middle);
    },
  };
}

/** @type {(scene: Scene) => {title: string | null, bars: Bar[], of: Scene}[]} */
function sectionsOf(scene) {
  if (scene.other) {
    return [scene.other, scene].map((of) => {
      return { title: `${of.title}: ${lengthOfSchedule(of)}`, bars: of.placed, of };
    });
  }
  const { tasks } = scene.project;
  // Many plans have one summary over everything, which divides nothing.
  let depth = 0;
  const shared = () => tasks.every(({ group }) => group[depth] === tasks[0].group[depth]);
  while (depth < (tasks[0]?.group.length ?? 0) && shared()) depth++;
  /** @type {Map<string, Bar[]>} */
  const phases = new Map();
  for (const bar of scene.placed) {
    const title = tasks[bar.task].group[depth] ?? "";
    phases.set(title, phases.get(title) ?? []);
    phases.get(title)?.push(bar);
  }
  if (phases.size < 2 || phases.size > MOST_PHASES) {
    return [{ title: null, bars: scene.placed, of: scene }];
  }
  return [...phases].map(([title, bars]) => ({ title, bars, of: scene }));
}

/** @type {(scene: Scene, bars: Bar[], unitWidth: number) => Bar[][]} */
function packBars({ project }, bars, unitWidth) {
  const spans = bars.map((bar) => {
    const margin = isMilestone(bar) ? MILESTONE_REACH / unitWidth : 0;
    const [left, right] = [bar.left - margin, bar.right + margin];
    const letters = [...labelOf(project.tasks[bar.task])].length;
    const label = ((letters + 1) * STYLE.sizes.letter) / unitWidth;
    return { bar, left, right, reach: label > right - left ? right + label : right };
  });
  return packLanes(spans).map((lane) => lane.map(({ bar }) => bar));
}

const hasHeadroom = (/** @type {Viewport} */ port) => port.rowHeight >= LEAST_WITH_HEADROOM;

const heightIn = (/** @type {Viewport} */ port) =>
  hasHeadroom(port)
    ? Math.min(port.rowHeight - HEADROOM - 2, port.rowHeight / 2 + 2)
    : Math.max(barHeight(port), Math.min(port.rowHeight - 2, 14));

/** @type {(port: Viewport, row: number) => number} */
const middleOfLane = (port, row) => port.y(row + 0.5) + (hasHeadroom(port) ? HEADROOM / 2 : 0);

/** @type {(frame: Frame, lane: Lane) => void} */
function drawLane(frame, { bars, row }) {
  const { port, scene } = frame;
  const [middle, height] = [middleOfLane(port, row), heightIn(port)];
  drawLaneBars(frame, bars, middle, height);
  if (height < 8) return;
  for (const bar of bars) {
    drawDeadlineOf(frame, bar, middle, height);
    const saved = scene.baselineBars?.[bar.task];
    if (saved) drawGhost(frame, saved, middle + height / 2 + 2, 2);
  }
}

/** @type {(frame: Frame, heading: {row: number, title: string}) => void} */
function drawHeading({ pen, port, theme }, { row, title }) {
  if (row) level(pen, port.y(row) + 3, 0, port.width, { stroke: theme.idle, alpha: 0.6 });
  const type = { colour: theme.ink, size: STYLE.sizes.text, weight: 700, ground: theme.paper };
  pen.text(title, 10, port.y(row) + HEADING_HEIGHT / 2 + 2, { ...type, room: port.width - 20 });
}
