// Colours from the style sheet, and the few drawing steps that every part of the chart needs.

const ROLES = /** @type {const} */ (["paper", "ink", "faint", "rule", "accent", "danger", "idle"]);
const PALETTE_SIZE = 7;

/** @typedef {Record<(typeof ROLES)[number], string> & {palette: string[]}} Theme */

/** @param {Element} element */
export function readTheme(element) {
  const style = getComputedStyle(element);
  const read = (/** @type {string} */ name) => style.getPropertyValue(`--${name}`).trim();
  const palette = Array.from({ length: PALETTE_SIZE }, (_, k) => read(`series-${k}`));
  return /** @type {Theme} */ ({
    ...Object.fromEntries(ROLES.map((role) => [role, read(role)])),
    palette,
  });
}

/** For HTML and SVG that stands beside the canvas. @param {number} position */
export const seriesColour = (position) => `var(--series-${position % PALETTE_SIZE})`;

export class Pen {
  /**
   * @param {HTMLCanvasElement} canvas
   * @param {Theme} theme
   * @param {import("./viewport.js").Viewport} port
   */
  constructor(canvas, theme, port) {
    this.context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    this.theme = theme;
    this.port = port;
  }

  /** @param {number} position -1 for a task that uses nothing */
  colour(position) {
    return position < 0 ? this.theme.idle : this.theme.palette[position % PALETTE_SIZE];
  }

  /** @param {number} size */
  font(size, weight = 400) {
    this.context.font = `${weight} ${size}px system-ui, sans-serif`;
  }

  /**
   * @param {string} text
   * @param {number} x
   * @param {number} y its middle
   * @param {string} colour
   * @param {{align?: CanvasTextAlign, room?: number}} [options]
   */
  text(text, x, y, colour, { align = "left", room = Number.POSITIVE_INFINITY } = {}) {
    const { context } = this;
    let shown = text.slice(0, 200);
    for (let length = shown.length; length > 1 && context.measureText(shown).width > room; ) {
      length = Math.min(length - 1, Math.ceil((length * room) / context.measureText(shown).width));
      shown = `${text.slice(0, length).trimEnd()}…`;
    }
    Object.assign(context, { fillStyle: colour, textAlign: align, textBaseline: "middle" });
    context.fillText(shown, x, y);
  }

  /**
   * @param {number[][]} points
   * @param {string} colour
   * @param {{width?: number, dash?: number[]}} [options]
   */
  line(points, colour, { width = 1, dash = [] } = {}) {
    const { context } = this;
    this.#trace(points);
    Object.assign(context, { strokeStyle: colour, lineWidth: width });
    context.setLineDash(dash);
    context.stroke();
    context.setLineDash([]);
  }

  /**
   * @param {number[][]} points
   * @param {string} colour
   */
  fill(points, colour, alpha = 1) {
    this.#trace(points);
    Object.assign(this.context, { fillStyle: colour, globalAlpha: alpha });
    this.context.fill();
    this.context.globalAlpha = 1;
  }

  /**
   * A vertical line on whole pixels, so that it stays sharp.
   * @type {(x: number, top: number, bottom: number, colour: string, dash?: number[]) => void}
   */
  rule(x, top, bottom, colour, dash) {
    const sharp = Math.round(x) + 0.5;
    this.line(
      [
        [sharp, top],
        [sharp, bottom],
      ],
      colour,
      { dash },
    );
  }

  /** @type {(left: number, top: number, right: number, bottom: number, draw: () => void) => void} */
  within(left, top, right, bottom, draw) {
    const { context } = this;
    context.save();
    context.beginPath();
    context.rect(left, top, right - left, bottom - top);
    context.clip();
    draw();
    context.restore();
  }

  /** @param {number[][]} points */
  #trace(points) {
    this.context.beginPath();
    for (const [x, y] of points) this.context.lineTo(x, y);
  }
}
