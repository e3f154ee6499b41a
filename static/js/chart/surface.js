// A canvas that shows a view: its size and colours, when to redraw, and bars sliding to new places.
import { canvasPen } from "./draw/canvas-pen.js";
import { STYLE } from "./theme.js";

/** @import {Drag, View} from "./view.js" */

const SLIDE_MILLISECONDS = 250;
const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");
const darkScheme = matchMedia("(prefers-color-scheme: dark)");

export class Surface {
  /** @type {View | null} */
  view = null;
  selected = -1;
  /** The task under the pointer, if links can be drawn from it. */
  hovered = -1;
  editable = false;
  /** Whether the pointer holds a bar, though it may not have moved it yet. */
  gripped = false;
  /** @type {Drag | null} */
  drag = null;
  /** @type {{offsets: number[], began: number} | null} */
  #slide = null;
  /** The share of the slide that was still to go at the last drawing. */
  #left = 0;
  #frame = 0;
  #listening = new AbortController();
  #resizing = new ResizeObserver(() => this.arrange());
  #onDrawn;

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {(view: View) => void} onDrawn
   */
  constructor(canvas, onDrawn) {
    this.canvas = canvas;
    this.#onDrawn = onDrawn;
    this.#resizing.observe(canvas);
    const { signal } = this.#listening;
    darkScheme.addEventListener("change", () => this.redraw(), { signal });
    // Moving to a screen of another density need not change the size.
    addEventListener("resize", () => this.redraw(), { signal });
  }

  dispose() {
    this.#resizing.disconnect();
    this.#listening.abort();
    cancelAnimationFrame(this.#frame);
  }

  /** The view, once it has had a size to be arranged in. */
  get arranged() {
    return this.view?.size.width ? this.view : null;
  }

  /** The task whose handles for linking are shown. */
  get handled() {
    if (!this.editable) return -1;
    return this.hovered >= 0 ? this.hovered : this.selected;
  }

  /**
   * Call it before the view takes the next state of the same project.
   * @param {import("./scene.js").Scene | null} next null to jump there instead
   */
  slideTo(next) {
    const old = this.view?.scene;
    if (!old || !next || old.bars.length !== next.bars.length || reducedMotion.matches) {
      this.#slide = null;
      return;
    }
    const offsets = next.bars.map((bar, task) => {
      const from = old.bars[task];
      return bar && from ? from.left + this.#shift(task) - bar.left : 0;
    });
    this.#slide = offsets.some(Boolean) ? { offsets, began: performance.now() } : null;
  }

  arrange() {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    if (!this.view || !width || !height) return;
    this.view.arrange({ width, height });
    this.draw();
  }

  redraw() {
    this.#frame ||= requestAnimationFrame(() => this.draw());
  }

  draw() {
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
    const view = this.arranged;
    if (!view) return;
    const elapsed = (performance.now() - (this.#slide?.began ?? 0)) / SLIDE_MILLISECONDS;
    this.#left = this.#slide ? Math.max(1 - elapsed, 0) ** 2 : 0;
    const { selected, handled, drag } = this;
    const theme = STYLE.themes[darkScheme.matches ? "dark" : "light"];
    const pen = canvasPen(this.canvas, view.size, devicePixelRatio);
    view.draw(pen, theme, { selected, handled, drag, shift: (task) => this.#shift(task) });
    this.#onDrawn(view);
    if (this.#left) this.redraw();
  }

  /** @param {number} task */
  #shift(task) {
    return this.#left && (this.#slide?.offsets[task] ?? 0) * this.#left;
  }
}
