import { STYLE } from "../theme.js";
import { drawGround, LONGEST_TEXT, shorten } from "./pen.js";

/** @import {Measure, Paint, Pen} from "./pen.js" */

const MEASURED_SIZE = 12;
const MOST_REMEMBERED = 50_000;

/** @type {Map<string, number>} */
const widths = new Map();
/** @type {CanvasRenderingContext2D | undefined} */
let ruler;

/** @type {(size: number, weight: number) => string} */
const font = (size, weight) => `${weight} ${size}px ${STYLE.fonts}`;

/** @type {(canvas: HTMLCanvasElement) => CanvasRenderingContext2D} */
const contextOf = (canvas) => /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));

/** Remembers widths, since every frame of a pan measures the same labels. @type {Measure} */
export function measureText(text, size, weight = 400) {
  const key = weight + text;
  let width = widths.get(key);
  if (width === undefined) {
    ruler ??= contextOf(document.createElement("canvas"));
    ruler.font = font(MEASURED_SIZE, weight);
    width = ruler.measureText(text.slice(0, LONGEST_TEXT)).width;
    if (widths.size > MOST_REMEMBERED) widths.clear();
    widths.set(key, width);
  }
  return (width * size) / MEASURED_SIZE;
}

/**
 * Sizes the canvas, and gives a pen that draws on it in CSS pixels.
 * @param {HTMLCanvasElement} canvas
 * @param {{width: number, height: number}} size
 * @param {number} density device pixels to a CSS pixel
 * @returns {Pen}
 */
export function canvasPen(canvas, size, density) {
  const [width, height] = [size.width, size.height].map((side) => Math.round(side * density));
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = contextOf(canvas);
  context.setTransform(density, 0, 0, density, 0, 0);
  Object.assign(context, { textBaseline: "middle", lineJoin: "round" });
  // The browser parses a colour or a font each time that it is set, even to what it already is.
  let [lastFill, lastFont] = ["", ""];

  /** @param {string} colour */
  const fillWith = (colour) => {
    if (colour !== lastFill) context.fillStyle = lastFill = colour;
  };

  /** @param {Paint} paint */
  const paintPath = ({ fill, stroke, width = 1, dash, alpha }) => {
    if (alpha !== undefined) context.globalAlpha = alpha;
    if (fill) {
      fillWith(fill);
      context.fill();
    }
    if (stroke) {
      context.strokeStyle = stroke;
      context.lineWidth = width;
      if (dash) context.setLineDash(dash);
      context.stroke();
      if (dash) context.setLineDash([]);
    }
    if (alpha !== undefined) context.globalAlpha = 1;
  };

  /** @type {Pen} */
  const pen = {
    measure: measureText,
    rect(x, y, width, height, paint, radius = 0) {
      if (paint.fill && !paint.stroke && !radius) {
        fillWith(paint.fill);
        if (paint.alpha !== undefined) context.globalAlpha = paint.alpha;
        context.fillRect(x, y, width, height);
        if (paint.alpha !== undefined) context.globalAlpha = 1;
        return;
      }
      context.beginPath();
      context.roundRect(x, y, width, height, radius);
      paintPath(paint);
    },
    path(points, paint) {
      context.beginPath();
      for (const [x, y] of points) context.lineTo(x, y);
      if (paint.fill) context.closePath();
      paintPath(paint);
    },
    text(text, x, middle, type) {
      const shown = shorten(measureText, text, type);
      if (!shown) return;
      drawGround(pen, shown, x, middle, type);
      const wanted = font(type.size, type.weight ?? 400);
      if (wanted !== lastFont) context.font = lastFont = wanted;
      context.textAlign = type.align ?? "left";
      fillWith(type.colour);
      if (!type.turned) return context.fillText(shown, x, middle + 0.5);
      context.save();
      context.translate(x, middle);
      context.rotate(-Math.PI / 2);
      context.fillText(shown, 0, 0.5);
      context.restore();
    },
    within(left, top, right, bottom, draw) {
      context.save();
      context.beginPath();
      context.rect(left, top, right - left, bottom - top);
      context.clip();
      draw();
      context.restore();
      lastFill = lastFont = "";
    },
  };
  return pen;
}
