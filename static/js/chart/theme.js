// Colours and sizes. They come from the file that the package's own SVG and plots read too.
import STYLE from "../../../app/spanwise/charts/style.json" with { type: "json" };

export { STYLE };

/** @typedef {typeof STYLE.themes.light} Theme */
/** @typedef {Record<"solid" | keyof typeof STYLE.tints, string>} Shades */

/** A resource's colour, for HTML and SVG that stand beside the chart. @param {number} position */
export function seriesColour(position) {
  const { light, dark } = STYLE.themes;
  return `light-dark(${solidColour(light, position)}, ${solidColour(dark, position)})`;
}

/** @type {(theme: Theme, position: number) => string} -1 is for a task that uses nothing */
export const solidColour = ({ series, idle }, position) =>
  position < 0 ? idle : series[position % series.length];

/** @type {Map<string, Shades>} */
const knownShades = new Map();

/**
 * A colour thinned with the paper's, so that text in ink can be read on it.
 * @param {Theme} theme
 * @param {string} colour
 */
export function shadesOf({ paper }, colour) {
  let shades = knownShades.get(paper + colour);
  if (!shades) {
    const tints = Object.entries(STYLE.tints).map(([name, by]) => [name, mix(colour, paper, by)]);
    shades = /** @type {Shades} */ ({ solid: colour, ...Object.fromEntries(tints) });
    knownShades.set(paper + colour, shades);
  }
  return shades;
}

/** @type {(colour: string, ground: string, share: number) => string} */
export function mix(colour, ground, share) {
  const channels = [1, 3, 5].map((at) => {
    const [own, other] = [colour, ground].map((hex) => Number.parseInt(hex.slice(at, at + 2), 16));
    return Math.round(own * share + other * (1 - share));
  });
  return `#${channels.map((value) => value.toString(16).padStart(2, "0")).join("")}`;
}
