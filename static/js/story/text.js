// Measures labels in the bold type that the pictures use.

const MEASURED_SIZE = 100;
const ruler = /** @type {CanvasRenderingContext2D} */ (
  document.createElement("canvas").getContext("2d")
);
ruler.font = `600 ${MEASURED_SIZE}px system-ui, sans-serif`;

/** @type {(text: string, size: number) => number} */
export const textWidth = (text, size) => (ruler.measureText(text).width * size) / MEASURED_SIZE;

/** @type {(text: string, size: number, room: number) => string} cut short if need be */
export function fitted(text, size, room) {
  const share = room / textWidth(text, size);
  if (share >= 1) return text;
  const letters = [...text];
  return `${letters.slice(0, Math.max(Math.floor(letters.length * share) - 2, 1)).join("")}…`;
}
