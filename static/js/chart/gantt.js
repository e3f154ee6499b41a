// A canvas that shows a scene: sizing, redrawing, sliding bars, and what lies under a point.
import { drawChart, labelWidth } from "./draw.js";
import { Pen, readTheme } from "./pen.js";
import { Viewport } from "./viewport.js";

/** @typedef {import("./scene.js").Scene} Scene */
/** @typedef {{task: number, onBar: boolean, resource: number, time: number}} Hit */

const SLIDE_MILLISECONDS = 250;
const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");

export class Gantt {
  /** @type {Scene | null} */
  scene = null;
  selected = -1;
  /** @type {{task: number, by: number} | null} */
  dragged = null;
  /** @type {{starts: Float64Array, began: number} | null} */
  #slide = null;
  /** The share of the slide that was still to go at the last drawing. */
  #left = 0;
  #frame = 0;
  #listening = new AbortController();
  #resizing = new ResizeObserver(() => this.#arrange());

  /** @param {HTMLCanvasElement} canvas */
  constructor(canvas) {
    this.canvas = canvas;
    this.port = new Viewport();
    this.pen = new Pen(canvas, readTheme(canvas), this.port);
    this.#resizing.observe(canvas);
    const { signal } = this.#listening;
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => this.#arrange(), {
      signal,
    });
    // Moving to a screen of another density need not change the size.
    addEventListener("resize", () => this.redraw(), { signal });
  }

  dispose() {
    this.#resizing.disconnect();
    this.#listening.abort();
    cancelAnimationFrame(this.#frame);
  }

  /**
   * @param {Scene} scene
   * @param {boolean} fresh whether it is another project, rather than the next state of this one
   */
  show(scene, fresh) {
    const old = this.scene;
    const slides = !fresh && old?.starts.length === scene.starts.length && !reducedMotion.matches;
    const starts = slides && old.starts.map((start, task) => start + this.#shift(task));
    this.#slide = starts ? { starts, began: performance.now() } : null;
    this.scene = scene;
    this.dragged = null;
    this.selected = scene.positions.get(old?.project.tasks[this.selected]?.id ?? "") ?? -1;
    if (fresh) this.port.reset();
    this.#arrange();
  }

  fit() {
    this.port.reset();
    this.#arrange();
  }

  fitTime() {
    this.port.horizon = 0;
    this.#arrange();
  }

  redraw() {
    this.#frame ||= requestAnimationFrame(() => {
      this.#frame = 0;
      this.#draw();
    });
  }

  /** @type {(x: number, y: number) => Hit} */
  hit(x, y) {
    const { port, scene } = this;
    const nothing = { task: -1, onBar: false, resource: -1, time: Math.floor(port.timeAt(x)) };
    if (!scene || y < port.top) return nothing;
    if (y >= port.bottom) {
      const inStrip = x >= port.left && port.stripAt(y) < scene.usage.length;
      return inStrip ? { ...nothing, resource: port.stripAt(y) } : nothing;
    }
    const { task, last } = scene.rows[port.rowAt(y)] ?? { task: -1, last: 0 };
    if (last >= 0) return nothing;
    const reach = scene.finishes[task] > scene.starts[task] ? 2 : 7;
    const [left, right] = [port.x(scene.starts[task]), port.x(scene.finishes[task])];
    const onBar = x >= Math.max(left, port.left) - reach && x <= right + reach;
    return onBar || x < port.left ? { ...nothing, task, onBar } : nothing;
  }

  #arrange() {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    if (!this.scene || !width || !height) return;
    this.pen.theme = readTheme(this.canvas);
    this.port.arrange(this.scene, { width, height, labelWidth: labelWidth(this.pen, this.scene) });
    this.#draw();
  }

  #draw() {
    if (!this.scene || !this.port.width) return;
    this.#left = this.#slide ? this.#slideLeft(this.#slide.began) : 0;
    const moment = {
      selected: this.selected,
      shift: (/** @type {number} */ task) => this.#shift(task),
    };
    drawChart(this.pen, this.scene, moment, devicePixelRatio);
    if (this.#left) this.redraw();
  }

  /** @param {number} began */
  #slideLeft(began) {
    // A projected chart slides slowly enough to follow.
    const length = SLIDE_MILLISECONDS * (this.port.projected ? 4 : 1);
    return Math.max(1 - (performance.now() - began) / length, 0) ** 2;
  }

  /** @param {number} task */
  #shift(task) {
    if (this.dragged?.task === task) return this.dragged.by;
    if (!this.#left || !this.#slide || !this.scene) return 0;
    return (this.#slide.starts[task] - this.scene.starts[task]) * this.#left || 0;
  }
}
