// Reads a link without Python, so that its chart shows at once. formats/native/link.py writes them.

const VERSION = 1;
const MAX_CHARACTERS = 60_000;
const MAX_INFLATED_BYTES = 4 * 2 ** 20;
const MAX_TASKS = 25_000;
const MAX_RESOURCES = 500;
const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";
const DAMAGED = "This link is cut off or altered. Ask for it again, or for the project file.";
const TOO_LARGE = "This link is too large to open. Ask for the project file instead.";

export class LinkError extends Error {}

/**
 * @param {string} fragment what follows the `#`
 * @returns {Promise<{project: Project, placements: Placement[] | null, view: any}>}
 */
export async function decodeFragment(fragment) {
  const [, version, body] = fragment.match(/^v(\d{1,6})\.(.*)$/) ?? [];
  if (Number(version) > VERSION) {
    throw new LinkError("This link was made by a newer Spanwise. Update, then open it again.");
  }
  if (fragment.length > MAX_CHARACTERS) throw new LinkError(TOO_LARGE);
  try {
    must(Number(version) === 1);
    return fromColumns(JSON.parse(await inflate(body)));
  } catch (error) {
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

/** @param {unknown} condition */
function must(condition) {
  if (!condition) throw new LinkError(DAMAGED);
}

/** Five bits a letter, lowest first, with 32 added while more follow. @param {string} letters */
function numbers(letters) {
  const found = [];
  let [value, weight] = [0, 1];
  for (const letter of letters) {
    const digit = DIGITS.indexOf(letter);
    must(digit >= 0);
    [value, weight] = [value + (digit % 32) * weight, weight * 32];
    if (digit >= 32) continue;
    found.push(value % 2 ? (1 - value) / 2 : value / 2);
    [value, weight] = [0, 1];
  }
  return found;
}

const isWhole = Number.isSafeInteger;
const isText = (/** @type {unknown} */ value) => typeof value === "string";

/**
 * Checks types and lengths, which drawing needs. Python checks the meaning.
 * @param {any} columns
 */
function fromColumns(columns) {
  /** @type {(values: any, length: number, valid: (value: any) => boolean) => any[]} */
  const list = (values, length, valid) => {
    must(Array.isArray(values) && values.length === length && values.every(valid));
    return values;
  };
  /** @type {(key: string, length: number, usual: unknown, valid: (value: any) => boolean) => any[]} */
  const column = (key, length, usual, valid) =>
    list(columns[key] ?? Array(length).fill(usual), length, valid);

  const [durations, tos] = [numbers(columns.dur), numbers(columns.to)];
  const size = (columns.modes ?? durations).length;
  if (size > MAX_TASKS || columns.res.length > MAX_RESOURCES) throw new LinkError(TOO_LARGE);
  const counts = column("modes", size, 1, (count) => isWhole(count) && count > 0);
  const total = counts.reduce((sum, count) => sum + count, 0);
  list(durations, total, isWhole);
  const uses = list(columns.use, columns.res.length, isText).map((use) =>
    list(numbers(use), total, isWhole),
  );
  const modes = durations.map((duration, m) => ({ duration, demands: uses.map((use) => use[m]) }));
  const ids = list(columns.ids ?? counts.map((_, j) => String(j + 1)), size, isText);
  const names = column("names", size, "", isText);
  const groups = column("groups", size, [], (group) => group.length < 100 && group.every(isText));
  const releases = column("release", size, 0, isWhole);
  const deadlines = column("deadline", size, null, (due) => due === null || isWhole(due));
  let taken = 0;
  const tasks = ids.map((id, j) => {
    taken += counts[j];
    const own = modes.slice(taken - counts[j], taken);
    return {
      id,
      name: names[j],
      group: groups[j],
      modes: own,
      release: releases[j],
      deadline: deadlines[j],
    };
  });

  const count = tos.length;
  const [kinds, lags] = [column("kind", count, "FS", isText), column("lag", count, 0, isWhole)];
  const froms = list(numbers(columns.from), count, isWhole);
  let first = 0;
  const links = froms.map((step, n) => {
    first += step;
    const [predecessor, successor] = [tasks[first].id, tasks[first + tos[n]].id];
    return { predecessor, successor, kind: kinds[n], lag: lags[n] };
  });

  const resources = columns.res.map(
    (/** @type {any[]} */ [name, capacity, renewable, ...spans]) => {
      must(isText(name) && isWhole(capacity));
      const periods = spans
        .map((span) => list(span, 3, isWhole))
        .map(([start, end, units]) => ({ start, end, capacity: units }));
      return { name, capacity, renewable: Boolean(renewable), periods };
    },
  );
  const { name, calendar = null, start } = columns;
  must(
    isText(name) &&
      (!calendar || (Array.isArray(calendar.weekdays) && Array.isArray(calendar.holidays))),
  );

  const chosen = column("mode", size, 1, isWhole);
  const placements =
    start !== undefined
      ? list(numbers(start), size, isWhole).map((time, j) => {
          const finish = time + tasks[j].modes[chosen[j] - 1].duration;
          return { id: ids[j], mode: chosen[j], start: time, finish };
        })
      : null;
  const project = {
    format: "spanwise-project",
    version: 1,
    name,
    calendar,
    resources,
    tasks,
    links,
  };
  return { project, placements, view: columns.view ?? {} };
}
