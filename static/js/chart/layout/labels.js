// Finds a place for the label of each bar in a lane. All lengths are pixels.

/**
 * @typedef {{left: number, right: number, width: number, solid?: boolean}} Bar
 * `width` is that of its label; a `solid` bar, such as a milestone, cannot hold one
 */
/**
 * `x` is the label's left end. It stands "inside" its bar, "beside" it in the lane, "above" it with
 * a leader line, or "across" a bar that it is wider than.
 * @typedef {{where: "inside" | "beside" | "above" | "across", x: number, room: number}} Place
 */

const PADDING = 1.5;
const GAP = 3;
const BETWEEN_CALLOUTS = 6;
const LEAST_CUT_LABEL = 40;
const LEAST_STUB = 20;
const LONGEST_CALLOUT = 110;
const LONGEST_LEADER = 40;

/**
 * @param {Bar[]} bars from the left, cut off at the edges
 * @param {number[]} edges the lane's left and right
 * @param {boolean} headroom whether there is a free line above the bars
 * @returns {(Place | null)[]}
 */
export function placeLabels(bars, [first, last], headroom) {
  let taken = first;
  const places = bars.map((bar, n) => {
    const [next, { left, right, width }] = [bars[n + 1]?.left ?? last, bar];
    const place = inLane(bar, Math.max(taken, bars[n - 1]?.right ?? first), next, headroom);
    const across = (left + right - width) / 2;
    const covers =
      !place &&
      !headroom &&
      !bar.solid &&
      across >= taken + 1 &&
      width <= Math.min(3 * (right - left), LEAST_CUT_LABEL) &&
      across + width <= last;
    const found = covers
      ? { where: /** @type {const} */ ("across"), x: across, room: width }
      : place;
    if (found) taken = found.x + Math.min(width, found.room);
    return found;
  });
  if (!headroom) return places;
  placeCallouts(bars, places, first, last);
  return places.map((place, n) => place ?? stubIn(bars[n]));
}

/** A few letters are better than none, but a cut number would mislead. @type {(bar: Bar) => Place | null} */
function stubIn({ left, right, width, solid }) {
  const room = right - left - 2 * GAP;
  const cuts = room >= LEAST_STUB && width > LEAST_CUT_LABEL && !solid;
  return cuts ? { where: "inside", x: left + GAP, room } : null;
}

/** @type {(bar: Bar, from: number, to: number, headroom: boolean) => Place | null} */
function inLane({ left, right, width, solid }, from, to, headroom) {
  const start = Math.max(left, from);
  const inside = solid ? 0 : right - start - 2 * PADDING;
  if (width <= inside) return { where: "inside", x: (start + right - width) / 2, room: width };
  const [after, before] = [to - right - 2 * GAP, left - from - 2 * GAP];
  const short = width <= LEAST_CUT_LABEL;
  // Between two bars, a number could be taken for either's. A leader line leaves no doubt.
  if (short && headroom) return null;
  if (width <= after) return { where: "beside", x: right + GAP, room: width };
  if (width <= before) return { where: "beside", x: left - GAP - width, room: width };
  const room = Math.max(inside - 2 * GAP, after);
  if (short || room < (headroom ? LONGEST_CALLOUT : LEAST_CUT_LABEL)) return null;
  return room === after
    ? { where: "beside", x: right + GAP, room }
    : { where: "inside", x: start + PADDING + GAP, room };
}

/**
 * Labels that would collide above their bars form a run, centred on those bars.
 * @type {(bars: Bar[], places: (Place | null)[], first: number, last: number) => void}
 */
function placeCallouts(bars, places, first, last) {
  /** @type {{members: number[], width: number, x: number, wanted: number}[]} */
  const runs = [];
  const roomOf = (/** @type {number} */ n) => Math.min(bars[n].width, LONGEST_CALLOUT);
  const middleOf = (/** @type {number} */ n) => (bars[n].left + bars[n].right) / 2;
  const homeless = [...places.keys()].filter((n) => !places[n]);
  // A row of labels that no bar is near would only be noise.
  if (homeless.reduce((sum, n) => sum + roomOf(n) + GAP, 0) > 0.8 * (last - first)) return;
  for (const n of homeless) {
    // `wanted` sums, over the members, where each would like the run to begin.
    let run = { members: [n], width: roomOf(n), x: 0, wanted: middleOf(n) - roomOf(n) / 2 };
    for (;;) {
      run.x = Math.max(first, Math.min(run.wanted / run.members.length, last - run.width));
      const previous = runs.at(-1);
      if (!previous || previous.x + previous.width + BETWEEN_CALLOUTS <= run.x) break;
      previous.wanted += run.wanted - run.members.length * (previous.width + BETWEEN_CALLOUTS);
      previous.width += BETWEEN_CALLOUTS + run.width;
      previous.members.push(...run.members);
      run = previous;
      runs.pop();
    }
    runs.push(run);
  }
  for (let { members, x } of runs) {
    for (const n of members) {
      const room = roomOf(n);
      const near = Math.abs(x + room / 2 - middleOf(n)) <= room / 2 + LONGEST_LEADER;
      if (near && x + room <= last + 0.5) places[n] = { where: "above", x, room };
      x += room + BETWEEN_CALLOUTS;
    }
  }
}
