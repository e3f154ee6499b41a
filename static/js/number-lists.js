// Lists of numbers as people type them. Each parser gives null for text that is no such list.

const MOST_LISTED = 1000;

/** @param {string} text */
const items = (text) => text.split(/[\s,;]+/).filter(Boolean);

/** Numbers from 0, with a decimal point. @param {string} text */
export function parseWeights(text) {
  const listed = items(text);
  return listed.every((item) => /^(\d+\.?\d*|\.\d+)$/.test(item)) ? listed.map(Number) : null;
}

/** @param {string} text */
export function parseSeconds(text) {
  const seconds = parseWeights(text);
  return seconds?.every((each) => each > 0) ? seconds : null;
}

/** Whole numbers from 1. In `1,000` the comma parts two numbers, so that is refused. @param {string} text */
export function parseCounts(text) {
  const listed = items(text);
  return listed.every((item) => /^[1-9]\d{0,8}$/.test(item)) ? listed.map(Number) : null;
}

/** Whole numbers from 0, and ranges such as `0-9`. @param {string} text */
export function parseSeeds(text) {
  const seeds = [];
  for (const item of items(text.replace(/\s*[-–]\s*/g, "-"))) {
    const [, first, last = first] = /^(\d{1,9})(?:-(\d{1,9}))?$/.exec(item) ?? [];
    const count = Number(last) - Number(first) + 1;
    if (!(count >= 1 && seeds.length + count <= MOST_LISTED)) return null;
    for (let n = 0; n < count; n++) seeds.push(Number(first) + n);
  }
  return seeds;
}
