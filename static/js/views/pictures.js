// The chart as a file. It is drawn by the code that draws the screen, and needs no Python.
import { canvasPen, measureText } from "../chart/draw/canvas-pen.js";
import { svgPen } from "../chart/draw/svg-pen.js";
import { wholeSheet } from "../chart/pictures/sheets.js";
import { shownChart } from "./shown-chart.js";

const DENSITY = 2;
const MOST_HEIGHT = 13_000;
const MOST_PIXELS_A_SIDE = 16_000;
/** Safari on a phone allocates no larger canvas. */
const MOST_PIXELS = 16_000_000;

/** @type {(sheet: import("../chart/pictures/sheets.js").Sheet, title: string) => string} */
export function svgOf({ size, draw }, title) {
  const pen = svgPen(size, measureText);
  draw(pen);
  return pen.finish(title);
}

/** @type {(plan: Plan, format: "png" | "svg") => Promise<BlobPart>} */
export async function pictureOf(plan, format) {
  const { view, heading } = shownChart(plan);
  if (format === "svg") return svgOf(wholeSheet(view, heading), heading.title);
  const { size, draw } = wholeSheet(view, heading, MOST_HEIGHT);
  const density = Math.min(
    DENSITY,
    MOST_PIXELS_A_SIDE / Math.max(size.width, size.height),
    Math.sqrt(MOST_PIXELS / size.width / size.height),
  );
  const canvas = document.createElement("canvas");
  draw(canvasPen(canvas, size, density));
  return new Promise((resolve, reject) => {
    const tooLarge = new Error("This browser cannot make so large a picture. Export SVG instead.");
    canvas.toBlob((blob) => (blob ? resolve(blob) : reject(tooLarge)));
  });
}
