import { STYLE } from "../theme.js";
import { drawGround, shorten } from "./pen.js";

/** @import {Measure, Paint, Pen} from "./pen.js" */

const ANCHORS = { left: undefined, center: "middle", right: "end" };
// Not every program that opens SVG knows `dominant-baseline`.
const MIDDLE_TO_BASELINE = 0.35;

/** Several drawings can share a document, as printed pages do, so no id is used twice. */
let clipCount = 0;

/**
 * A pen whose strokes `finish` returns as a self-contained SVG document.
 * @param {{width: number, height: number}} size
 * @param {Measure} measure
 * @returns {Pen & {finish: (title: string) => string}}
 */
export function svgPen({ width, height }, measure) {
  /** @type {string[]} */
  const parts = [];
  return {
    measure,
    rect(x, y, width, height, paint, radius) {
      const box = { x, y, width, height, rx: radius || undefined };
      parts.push(`<rect${attributes({ ...box, ...painted(paint) })}/>`);
    },
    path(points, paint) {
      const d = `M${points.map((point) => point.map(rounded)).join("L")}${paint.fill ? "Z" : ""}`;
      if (points.length) parts.push(`<path${attributes({ d, ...painted(paint) })}/>`);
    },
    text(text, x, middle, type) {
      const shown = shorten(measure, text, type);
      if (!shown) return;
      drawGround(this, shown, x, middle, type);
      const settings = attributes({
        x,
        y: middle + MIDDLE_TO_BASELINE * type.size,
        fill: type.colour,
        "font-size": type.size,
        "font-weight": type.weight,
        "text-anchor": ANCHORS[type.align ?? "left"],
        transform: type.turned ? `rotate(-90 ${rounded(x)} ${rounded(middle)})` : undefined,
      });
      parts.push(`<text${settings}>${escaped(shown)}</text>`);
    },
    within(left, top, right, bottom, draw) {
      const id = `clip${clipCount++}`;
      const box = attributes({ x: left, y: top, width: right - left, height: bottom - top });
      parts.push(`<clipPath id="${id}"><rect${box}/></clipPath><g clip-path="url(#${id})">`);
      draw();
      parts.push("</g>");
    },
    finish(title) {
      const root = attributes({
        xmlns: "http://www.w3.org/2000/svg",
        width,
        height,
        viewBox: `0 0 ${rounded(width)} ${rounded(height)}`,
        "font-family": STYLE.fonts,
        "stroke-linejoin": "round",
      });
      return [`<svg${root}>`, `<title>${escaped(title)}</title>`, ...parts, "</svg>\n"].join("\n");
    },
  };
}

/** @param {Paint} paint */
function painted({ fill = "none", stroke, width, dash, alpha }) {
  return { fill, stroke, "stroke-width": width, "stroke-dasharray": dash?.join(), opacity: alpha };
}

/** @param {Record<string, string | number | undefined>} values never a user's text */
function attributes(values) {
  return Object.entries(values)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => ` ${name}="${typeof value === "number" ? rounded(value) : value}"`)
    .join("");
}

/** @param {number} value */
const rounded = (value) => Math.round(value * 100) / 100;

/** XML cannot hold control characters or half a surrogate pair. @param {string} text */
const escaped = (text) =>
  text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ")
    .replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);
