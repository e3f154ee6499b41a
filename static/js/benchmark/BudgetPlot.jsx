import { scaleLinear, scaleLog } from "d3-scale";
import { useState } from "preact/hooks";
import { seriesColour } from "../chart/theme.js";
import { figure, methodText, variantText } from "./wording.js";

const [WIDTH, LEAST_HEIGHT, LINE] = [1000, 300, 17];
const MARGIN = { left: 50, right: 350, top: 12, bottom: 42 };

/** A search stands at its limit, and anything else at what it used on average. */
const BUDGETS = {
  schedules: (/** @type {Bench.Summary} */ each) =>
    each.schedule_limit ?? Math.max(each.schedules, 1),
  seconds: (/** @type {Bench.Summary} */ each) => each.time_limit ?? Math.max(each.seconds, 0.001),
};

/**
 * Quality against budget: a line for each method, through its budgets or numbers of weightings.
 * @param {{set: string, points: Bench.Summary[], variants: string[]}} props
 */
export function BudgetPlot({ set, points, variants }) {
  const [picked, pick] = useState(/** @type {keyof typeof BUDGETS | null} */ (null));
  const unit = picked ?? (points.some((each) => each.time_limit) ? "seconds" : "schedules");
  const budgetOf = BUDGETS[unit];
  const byBudget = points.toSorted((a, b) => budgetOf(a) - budgetOf(b));
  const lines = [...new Set(points.map(lineOf))].map((name) => ({
    name,
    members: byBudget.filter((each) => lineOf(each) === name),
  }));
  const height = Math.max(LEAST_HEIGHT, lines.length * LINE + MARGIN.top + MARGIN.bottom);
  const [right, bottom] = [WIDTH - MARGIN.right, height - MARGIN.bottom];
  const [budgets, apds] = [points.map(budgetOf), points.map(({ apd }) => apd ?? 0)];
  const x = scaleLog(
    [Math.min(...budgets) / 1.5, Math.max(...budgets) * 1.5],
    [MARGIN.left, right],
  );
  const [least, most] = [Math.max(Math.min(...apds) - 0.1, 0), Math.max(...apds) + 0.1];
  const y = scaleLinear([least, most], [bottom, MARGIN.top]).nice(5);
  const at = (/** @type {Bench.Summary} */ each) => [x(budgetOf(each)), y(each.apd ?? 0)];
  const labels = spread(
    lines.map(({ members }) => at(members[members.length - 1])[1]),
    bottom,
  );
  return (
    <figure class="plot budget-plot">
      <figcaption>
        {set}: APD in % against the budget in{" "}
        <select
          aria-label={`Budget for ${set}`}
          value={unit}
          onChange={(event) => pick(/** @type {typeof unit} */ (event.currentTarget.value))}
        >
          <option>schedules</option>
          <option>seconds</option>
        </select>{" "}
        Lower is better.
      </figcaption>
      <svg
        viewBox={`0 0 ${WIDTH} ${height}`}
        role="img"
        aria-label={`APD against budget for ${set}`}
      >
        {y.ticks(5).map((tick) => (
          <g key={tick}>
            <path d={`M${MARGIN.left} ${y(tick)}H${right}`} />
            <text x={MARGIN.left - 8} y={y(tick) + 4} text-anchor="end">
              {tick}
            </text>
          </g>
        ))}
        {roundBudgets(x.domain()).map((tick) => (
          <g key={tick}>
            <path d={`M${x(tick)} ${MARGIN.top}V${bottom}`} />
            <text x={x(tick)} y={bottom + 16} text-anchor="middle">
              {tick.toLocaleString("en", { notation: "compact", maximumSignificantDigits: 1 })}
            </text>
          </g>
        ))}
        <text x={(MARGIN.left + right) / 2} y={height - 6} text-anchor="middle">
          {unit} a run: a search's limit, or else the mean used (logarithmic)
        </text>
        {lines.map(({ name, members }, n) => (
          <g key={name}>
            <path
              class="leader"
              d={`M${at(members[members.length - 1])}H${right}L${right + 14} ${labels[n]}`}
            />
            <polyline points={members.map(at).join(" ")} />
            <text class="name" x={right + 18} y={labels[n] + 4}>
              {methodText(name)}
            </text>
          </g>
        ))}
        {points.map((each) => (
          <circle
            key={each.variant}
            cx={at(each)[0]}
            cy={at(each)[1]}
            r={5}
            style={{ fill: seriesColour(variants.indexOf(each.variant)) }}
          >
            <title>{`${variantText(each)}: ${figure(each.apd)}`}</title>
          </circle>
        ))}
      </svg>
    </figure>
  );
}

/** 1, 2 and 5 times each power of ten. @param {number[]} range */
function roundBudgets([least, most]) {
  const ticks = [];
  for (let power = Math.floor(Math.log10(least)); 10 ** power <= most; power++)
    ticks.push(...[1, 2, 5].map((digit) => Number(`${digit}e${power}`)));
  return ticks.filter((tick) => least <= tick && tick <= most);
}

/** @param {Bench.Summary} summary */
const lineOf = ({ method, time_limit }) =>
  method.replace(/, \d+ weightings?/, "").replace(/\d+ random/, "random") +
  (time_limit ? ", timed" : "");

/** Moves labels apart, keeping their order and the plot's bottom. @type {(wanted: number[], bottom: number) => number[]} */
function spread(wanted, bottom) {
  const placed = [...wanted];
  let above = Number.NEGATIVE_INFINITY;
  [...wanted.keys()]
    .sort((a, b) => wanted[a] - wanted[b])
    .forEach((label, rank) => {
      const lowest = bottom - (wanted.length - 1 - rank) * LINE;
      above = Math.min(Math.max(wanted[label], above + LINE), lowest);
      placed[label] = above;
    });
  return placed;
}
