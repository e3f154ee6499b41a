// The project as a network: a box for each task with its duration and demands, an arrow a link.
import { outline } from "../../state/rows.js";
import { demandsText, labelOf } from "../../words.js";
import { durationText, linkText } from "../describe.js";
import { coloursOf, labelColour, outlineOf } from "../draw/bars.js";
import { arrowsOf } from "../draw/links.js";
import { arrow, wrap } from "../draw/pen.js";
import { layOutNetwork } from "../layout/network.js";
import { STYLE } from "../theme.js";
import { clamp } from "../viewport.js";

/** @import {Pen} from "../draw/pen.js" */
/** @import {Network} from "../layout/network.js" */
/** @import {Scene} from "../scene.js" */
/** @import {Theme} from "../theme.js" */
/** @import {Frame, Moment, Point, Size, View} from "../view.js" */

const { text: TEXT, small_text: SMALL } = STYLE.sizes;
const KEY_HEIGHT = 30;
/** Smaller type cannot be read, so a larger network is panned instead. */
const LEAST_USUAL_SCALE = { numbered: 0.72, named: 0.9 };
const MOST_SCALE = 1.6;
const MOST_LISTED_DEMANDS = 6;

/** @implements {View} */
export class NetworkView {
  size = { width: 0, height: 0 };
  #scale = 1;
  /** The point of the network that is in the middle of the canvas. */
  #centre = { x: 0, y: 0 };
  #moved = false;
  /** @type {{of: Project, direction: string, network: Network} | null} */
  #laidOut = null;

  /** @param {Scene} scene */
  constructor(scene) {
    this.scene = scene;
  }

  get rows() {
    return outline(this.scene.project).rows;
  }

  get network() {
    return /** @type {Network} */ (this.#laidOut?.network);
  }

  /** @param {Scene} scene */
  update(scene) {
    this.scene = scene;
  }

  unfolded() {
    const [copy, { width, height }] = [new NetworkView(this.scene), this.network];
    copy.#laidOut = this.#laidOut;
    copy.#centre = { x: width / 2, y: height / 2 };
    copy.size = { width: Math.ceil(Math.max(width, 700)), height: Math.ceil(height + KEY_HEIGHT) };
    return copy;
  }

  /** @param {Size} size */
  arrange(size) {
    const { project } = this.scene;
    this.size = size;
    const direction = size.width < 600 && size.width < 1.2 * size.height ? "TB" : "LR";
    if (this.#laidOut?.of !== project || this.#laidOut?.direction !== direction) {
      const links = arrowsOf(this.scene).map(({ from, to }, n) => {
        return { from, to, label: linkText(project.links[n], project) };
      });
      const network = layOutNetwork(project.tasks.length, links, this.#box(), direction);
      this.#laidOut = { of: project, direction, network };
    }
    if (!this.#moved) {
      this.#scale = Math.max(
        this.#fittingScale(),
        LEAST_USUAL_SCALE[this.scene.named ? "named" : "numbered"],
      );
      const first = this.network.nodes[0] ?? { x: 0, y: 0 };
      this.#centre = direction === "LR" ? { x: 0, y: first.y } : { x: first.x, y: 0 };
    }
    this.#confine();
  }

  /** @type {(pen: Pen, theme: Theme, moment: Moment) => void} */
  draw(pen, theme, moment) {
    const { scene, size } = this;
    const frame = /** @type {Frame} */ ({ ...moment, pen, theme, scene });
    pen.rect(0, 0, size.width, size.height, { fill: theme.paper });
    const place = new Map(scene.chain?.map((task, n) => [task, n]));
    for (const { from, to, label, points, middle } of this.network.arrows) {
      const own = from === moment.selected || to === moment.selected;
      const driving = place.get(to) === (place.get(from) ?? Number.NaN) + 1;
      const stroke = own ? theme.ink : driving ? theme.chain : theme.idle;
      const path = rounded(points).map((point) => this.#onCanvas(point));
      arrow(pen, path, { stroke, width: own || driving ? 2 : 1 }, 5.5 * this.#scale);
      const [x, y] = this.#onCanvas(middle);
      const type = { colour: theme.faint, size: SMALL * this.#scale, ground: theme.paper };
      pen.text(label, x, y, { ...type, align: "center" });
    }
    for (const task of scene.project.tasks.keys()) this.#drawNode(frame, task);
    pen.rect(0, 0, size.width, KEY_HEIGHT, { fill: theme.surface });
    const type = { colour: theme.faint, size: TEXT, room: size.width - 20 };
    pen.text(this.#key(), 10, KEY_HEIGHT / 2, type);
  }

  /** @param {Point} point */
  hit({ x, y }) {
    const { width, height } = this.#box();
    const task = this.network.nodes.findIndex((node) => {
      const [nodeX, nodeY] = this.#onCanvas([node.x, node.y]);
      const [dx, dy] = [Math.abs(x - nodeX), Math.abs(y - nodeY)];
      return 2 * dx <= width * this.#scale && 2 * dy <= height * this.#scale;
    });
    return task < 0 ? { task } : { task, part: /** @type {const} */ ("bar") };
  }

  /** @type {(dx: number, dy: number) => void} */
  pan(dx, dy) {
    this.#centre = { x: this.#centre.x + dx / this.#scale, y: this.#centre.y + dy / this.#scale };
    this.#moved = true;
    this.#confine();
  }

  scrollsAt() {
    return this.thumbs().down.size < 1;
  }

  /** @type {(factor: number, x: number, y?: number) => void} */
  zoom(factor, x, y = this.size.height / 2) {
    const [middleX, middleY] = this.#onCanvas([this.#centre.x, this.#centre.y]);
    const before = this.#scale;
    this.#scale = clamp(before * factor, this.#fittingScale(), 1.5 * MOST_SCALE);
    const growth = this.#scale / before - 1;
    this.pan((x - middleX) * growth, (y - middleY) * growth);
  }

  fit() {
    this.zoom(0, 0);
  }

  /** @param {number} task */
  reveal(task) {
    const { x, y } = this.pointOf(task);
    const [margin, { width, height }] = [this.#box().width * this.#scale, this.size];
    this.pan(x - clamp(x, margin, width - margin), y - clamp(y, margin, height - margin / 2));
  }

  /** @param {number} task */
  pointOf(task) {
    const node = this.network.nodes[task] ?? this.#centre;
    const [x, y] = this.#onCanvas([node.x, node.y]);
    return { x, y };
  }

  order() {
    const { nodes } = this.network;
    return [...nodes.keys()].sort((a, b) => nodes[a].x - nodes[b].x || nodes[a].y - nodes[b].y);
  }

  thumbs() {
    const [{ width, height }, seen] = [this.network, this.#seen()];
    return {
      across: { offset: (this.#centre.x - seen.width / 2) / width, size: seen.width / width },
      down: { offset: (this.#centre.y - seen.height / 2) / height, size: seen.height / height },
      top: KEY_HEIGHT,
      bottom: this.size.height,
    };
  }

  /** Numbered tasks list a number for every resource, as in the literature. */
  #listsAllDemands() {
    return !this.scene.named && this.scene.project.resources.length <= MOST_LISTED_DEMANDS;
  }

  #box() {
    if (!this.#listsAllDemands()) return { width: 124, height: 62 };
    return { width: Math.max(58, 8 + 15 * this.scene.project.resources.length), height: 38 };
  }

  #key() {
    const names = this.scene.project.resources.map(({ name }) => name).join(", ");
    return this.#listsAllDemands()
      ? `Each box: the task, its duration (d)${names && `, and below its demands for ${names}`}.`
      : "Each box: the task, how long it takes, and who or what it needs.";
  }

  /** @type {(frame: Frame, task: number) => void} */
  #drawNode(frame, task) {
    const { pen, theme, scene } = frame;
    const [scale, box, { x, y }] = [this.#scale, this.#box(), this.network.nodes[task]];
    const [left, top] = this.#onCanvas([x - box.width / 2, y - box.height / 2]);
    const [width, height] = [box.width * scale, box.height * scale];
    if (left > this.size.width || left + width < 0) return;
    const own = scene.project.tasks[task];
    const { mode = own.modes[0], colour = -1 } = scene.bars[task] ?? {};
    const { fill, edge } = coloursOf(frame, task, colour);
    const [marked, ink] = [outlineOf(frame, task), labelColour(frame, task)];
    const head = this.#listsAllDemands() ? 20 : 32;
    pen.rect(left, top, width, height, { fill: theme.paper }, 4 * scale);
    pen.rect(left, top, width, head * scale, { fill }, 4 * scale);
    pen.rect(
      left,
      top,
      width,
      height,
      { stroke: marked ?? edge, width: marked ? 2 : 1 },
      4 * scale,
    );
    const room = width - 8 * scale;
    /** @type {(text: string, dx: number, dy: number, type?: Partial<import("../draw/pen.js").Type>) => void} */
    const write = (text, dx, dy, type) =>
      pen.text(text, left + dx * scale, top + dy * scale, {
        colour: ink,
        size: 11.5 * scale,
        room,
        ...type,
      });
    if (this.#listsAllDemands()) {
      write(labelOf(own), 5, 10, { weight: 700, size: 13 * scale, room: room * 0.55 });
      write(`d ${mode.duration}`, box.width - 5, 10, { align: "right" });
      const step = (box.width - 6) / mode.demands.length;
      mode.demands.forEach((demand, k) => {
        const type = { colour: demand ? ink : theme.faint, size: 11 * scale };
        write(String(demand), 3 + step * (k + 0.5), 29, { ...type, align: "center" });
      });
      return;
    }
    const lines = wrap(labelOf(own), 2, (text) => pen.measure(text, 11.5 * scale, 600) <= room);
    for (const [n, line] of lines.entries()) {
      write(line, 5, 16 + 13 * (n - (lines.length - 1) / 2), { weight: 600 });
    }
    write(durationText(own, mode, scene.project), 5, 40);
    write(demandsText(mode, scene.project), 5, 53, { colour: theme.faint });
  }

  #seen() {
    const { width, height } = this.size;
    return { width: width / this.#scale, height: (height - KEY_HEIGHT) / this.#scale };
  }

  #fittingScale() {
    const [{ width, height }, { network }] = [this.size, this];
    return Math.min(width / network.width, (height - KEY_HEIGHT) / network.height, MOST_SCALE);
  }

  /** @param {number[]} point */
  #onCanvas([x, y]) {
    return [
      this.size.width / 2 + (x - this.#centre.x) * this.#scale,
      (this.size.height + KEY_HEIGHT) / 2 + (y - this.#centre.y) * this.#scale,
    ];
  }

  #confine() {
    const [seen, { width, height }] = [this.#seen(), this.network];
    /** @type {(centre: number, part: number, whole: number) => number} */
    const within = (centre, part, whole) =>
      part >= whole ? whole / 2 : clamp(centre, part / 2, whole - part / 2);
    const { x, y } = this.#centre;
    this.#centre = { x: within(x, seen.width, width), y: within(y, seen.height, height) };
  }
}

/** Cuts each corner twice (Chaikin's method), which makes a bent line a curve. @type {(points: number[][], times?: number) => number[][]} */
function rounded(points, times = 2) {
  if (!times || points.length < 3) return points;
  /** @type {(a: number[], b: number[]) => number[]} */
  const near = (a, b) => a.map((value, axis) => 0.75 * value + 0.25 * b[axis]);
  const cut = points.flatMap((point, n) =>
    n && points[n + 1] ? [near(point, points[n - 1]), near(point, points[n + 1])] : [point],
  );
  return rounded(cut, times - 1);
}
