// What the parts of the chart hand each other.
import type { Row } from "../state/rows.js";
import type { Measure, Pen } from "./draw/pen.js";
import type { Load } from "./load.js";
import type { Bar, Scene } from "./scene.js";
import type { Theme } from "./theme.js";
import type { Viewport } from "./viewport.js";
import type { Setting } from "./views/time-view.js";

export type Size = { width: number; height: number };
export type Point = { x: number; y: number };

/** A bar on its way to a new start or finish `time`, or a link from one of its ends to the pointer. */
export type Drag =
  | { kind: "move" | "resize"; task: number; time: number; left: number; right: number }
  | { kind: "link"; task: number; from: "S" | "F"; to: "S" | "F"; target: number; point: Point };

/** What changes from frame to frame. Tasks are positions in the project, or -1. */
export type Moment = {
  selected: number;
  /** The task that shows its handles for linking. */
  handled: number;
  drag: Drag | null;
  /** How far a bar is from its place while it slides there. */
  shift: (task: number) => number;
};

export type Frame = Moment & { pen: Pen; theme: Theme; port: Viewport; scene: Scene };

export type Hit = {
  task: number;
  /** Absent where the pointer is in the task's row but off its bar. */
  part?: "bar" | "finish" | "start handle" | "finish handle";
  /** The key of a phase's row. */
  phase?: string;
  /** Which of two compared schedules is meant. */
  scene?: Scene;
  inChain?: boolean;
  load?: Load;
  position?: number;
  /** Whether the bar is large enough to have been aimed at. Absent if it cannot be dragged. */
  grips?: boolean;
};

/** One way to set a scene's bars in rows. */
export type Arrangement = {
  rows: number;
  /** A row is never lower than `least` at first, nor ever higher than `most`. */
  rowHeights: { least: number; most: number };
  /** The rows before which a page may end, if not all. */
  breaks?: number[];
  /** The loads to draw as strips under the rows. */
  strips: Load[];
  /** Room after the last bar, for its label. */
  rightMargin: number;
  /** How wide a column of names would be; 0 for none. */
  namesWidth: (measure: Measure) => number;
  /** -1 for a task that is not shown. */
  rowOf: (task: number) => number;
  draw: (frame: Frame) => void;
  hit: (port: Viewport, point: Point) => Hit;
  /** The middle of a bar that has its own place, at which links end. */
  middleOf?: (port: Viewport, bar: Bar) => number;
};

/** The part of the whole that is in sight, as shares of it. */
export type Thumb = { offset: number; size: number };

/** What a canvas shows: bars along time, or the network. */
export type View = {
  scene: Scene;
  size: Size;
  /** The tasks and phases that are listed. */
  readonly rows: Row[];
  /** Takes the next state of the same project, and keeps the zoom and the scroll. */
  update: (scene: Scene, setting: Setting) => void;
  arrange: (size: Size) => void;
  /** A copy at a size that holds all of it, if that is all a picture of it takes. */
  unfolded?: () => View;
  draw: (pen: Pen, theme: Theme, moment: Moment) => void;
  hit: (point: Point, handled: number) => Hit;
  /** `y` is where the gesture began, which says what scrolls. */
  pan: (dx: number, dy: number, y?: number) => void;
  scrollsAt: (y: number) => boolean;
  /** Without `y`, only time is zoomed. */
  zoom: (factor: number, x: number, y?: number) => void;
  fit: () => void;
  reveal: (task: number) => void;
  /** The point to zoom about: where the task is drawn, or without one where there is most to see. */
  pointOf: (task: number) => Point;
  /** The tasks in the order in which the arrow keys visit them. */
  order: () => number[];
  thumbs: () => { across: Thumb; down: Thumb; top: number; bottom: number };
};
