// Packs bars into as few lanes as their overlap needs.

/**
 * `reach` is where the bar's label would end if it had to stand after the bar.
 * @typedef {{left: number, right: number, reach: number}} Span
 */

/**
 * Taking bars from the left and opening a lane only when none is free gives the fewest lanes. Of
 * the free ones a bar takes the highest in which it covers no label, or else covers the least.
 * @template {Span} T
 * @param {T[]} spans
 * @returns {T[][]} each lane's spans, from the left
 */
export function packLanes(spans) {
  const ordered = spans.toSorted((a, b) => a.left - b.left || b.right - a.right);
  /** @type {T[][]} */
  const lanes = Array.from({ length: greatestOverlap(ordered) }, () => []);
  const rights = lanes.map(() => Number.NEGATIVE_INFINITY);
  const reaches = [...rights];
  for (const span of ordered) {
    let best = -1;
    for (let lane = 0; lane < lanes.length; lane++) {
      if (rights[lane] > span.left) continue;
      if (best < 0 || reaches[lane] < reaches[best]) best = lane;
      if (reaches[lane] <= span.left) break;
    }
    lanes[best].push(span);
    [rights[best], reaches[best]] = [span.right, span.reach];
  }
  return lanes;
}

/** @param {Span[]} ordered by their left ends, and each of some length */
function greatestOverlap(ordered) {
  const rights = Float64Array.from(ordered, ({ right }) => right).sort();
  let [ended, most] = [0, 0];
  ordered.forEach(({ left }, begun) => {
    while (rights[ended] <= left) ended++;
    most = Math.max(most, begun + 1 - ended);
  });
  return most;
}
