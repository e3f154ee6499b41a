const [WIDTH, HEIGHT] = [400, 176];
const [LEFT, RIGHT, TOP, BOTTOM] = [38, 392, 22, 154];
const MARKED = [50, 80];
/** Where a label would leave the picture, it goes on the other side of its mark. */
const LABEL_ROOM = 130;

/** The chance of having finished by each time, with the plan's own finish. @param {{forecast: Forecast}} props */
export function ChanceCurve({ forecast: { curve, curve_texts: texts, planned } }) {
  const [first, last] = [curve[0], curve[curve.length - 1]];
  if (first === last) return null;
  const [from, to] = [Math.min(first, planned.time), Math.max(last, planned.time)];
  const x = (/** @type {number} */ time) => LEFT + ((RIGHT - LEFT) * (time - from)) / (to - from);
  const y = (/** @type {number} */ percent) => BOTTOM - ((BOTTOM - TOP) * percent) / 100;
  /** @param {number} time */
  const beside = (time) =>
    x(time) < WIDTH - LABEL_ROOM ? { x: x(time) + 8 } : { x: x(time) - 8, "text-anchor": "end" };
  const points = curve.map((time, n) => `${x(time).toFixed(1)},${y(n + 1).toFixed(1)}`).join(" ");
  return (
    <svg class="chance-curve" viewBox={`0 0 ${WIDTH} ${HEIGHT}`} role="img">
      <title>{`The chance of having finished rises from ${texts[0]} to ${texts.at(-1)}.`}</title>
      <polygon points={`${x(first)},${BOTTOM} ${points} ${x(last)},${BOTTOM}`} />
      {[0, ...MARKED, 100].map((percent) => (
        <g key={percent}>
          <line x1={LEFT} x2={RIGHT} y1={y(percent)} y2={y(percent)} />
          <text x={LEFT - 5} y={y(percent) + 4} text-anchor="end">
            {percent}%
          </text>
        </g>
      ))}
      <line class="planned" x1={x(planned.time)} x2={x(planned.time)} y1={4} y2={BOTTOM} />
      <text class="mark" {...beside(planned.time)} y={14}>
        Plan: {planned.text}
      </text>
      <polyline points={points} />
      {MARKED.map((percent) => (
        <g key={percent}>
          <circle cx={x(curve[percent - 1])} cy={y(percent)} r={4} />
          <text class="mark" {...beside(curve[percent - 1])} y={y(percent) + 15}>
            {texts[percent - 1]}
          </text>
        </g>
      ))}
      <text x={LEFT} y={HEIGHT - 6}>
        {from < first ? planned.text : texts[0]}
      </text>
      <text x={RIGHT} y={HEIGHT - 6} text-anchor="end">
        {to > last ? planned.text : texts.at(-1)}
      </text>
    </svg>
  );
}
