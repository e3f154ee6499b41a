// Reads a link without Python, so that its chart shows at once. formats/native/link.py writes them.

import { fromColumns, TooManyParts } from "./columns.js";

const VERSION = 3;
const MAX_CHARACTERS = 60_000;
const MAX_INFLATED_BYTES = 4 * 2 ** 20;
const DAMAGED = "This link is cut off or altered. Ask for it again, or for the project file.";
const TOO_LARGE = "This link is too large to open. Ask for the project file instead.";

export class LinkError extends Error {}

/**
 * @param {string} fragment what follows the `#`
 * @returns {Promise<{project: Project, placements: Placement[] | null, timeline: any, view: any}>}
 */
export async function decodeFragment(fragment) {
  const [, version, body] = fragment.match(/^v(\d{1,6})\.(.*)$/) ?? [];
  if (Number(version) > VERSION) {
    throw new LinkError("This link was made by a newer Spanwise. Update, then open it again.");
  }
  if (fragment.length > MAX_CHARACTERS) throw new LinkError(TOO_LARGE);
  try {
    return fromColumns(Number(version), JSON.parse(await inflate(body)));
  } catch (error) {
    if (error instanceof TooManyParts) throw new LinkError(TOO_LARGE);
    throw error instanceof LinkError ? error : new LinkError(DAMAGED);
  }
}

/** @param {string} body */
async function inflate(body) {
  const binary = atob(body.replaceAll("-", "+").replaceAll("_", "/"));
  const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
  const reader = new Blob([bytes])
    .stream()
    .pipeThrough(new DecompressionStream("deflate"))
    .getReader();
  const decoder = new TextDecoder();
  let [text, size] = ["", 0];
  for (let part = await reader.read(); part.value; part = await reader.read()) {
    size += part.value.length;
    if (size > MAX_INFLATED_BYTES) {
      await reader.cancel();
      throw new LinkError(TOO_LARGE);
    }
    text += decoder.decode(part.value, { stream: true });
  }
  return text;
}
