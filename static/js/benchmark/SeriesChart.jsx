import { scaleLinear } from "d3-scale";
import { seriesColour } from "../chart/theme.js";
import { figure, variantText } from "./wording.js";

const [WIDTH, HEIGHT] = [1000, 250];
const MARGIN = { left: 44, right: 12, top: 10, bottom: 26 };

/**
 * A group of bars for each series, and a bar for each method.
 * @param {{set: string, points: Bench.Summary[], variants: string[]}} props
 */
export function SeriesChart({ set, points, variants }) {
  const last = Math.max(...points.map(({ series }) => series ?? 0), 10);
  const x = scaleLinear([0.5, last + 0.5], [MARGIN.left, WIDTH - MARGIN.right]);
  const y = scaleLinear(
    [0, Math.max(...points.map(({ apd }) => apd ?? 0), 1)],
    [HEIGHT - MARGIN.bottom, MARGIN.top],
  ).nice(5);
  const width = ((x(1) - x(0)) * 0.8) / variants.length;
  return (
    <figure class="plot series-chart">
      <figcaption>{set}: APD in % for each series</figcaption>
      <svg
        viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
        role="img"
        aria-label={`APD for each series of ${set}`}
      >
        {y.ticks(5).map((tick) => (
          <g key={tick}>
            <path d={`M${MARGIN.left} ${y(tick)}H${WIDTH - MARGIN.right}`} />
            <text x={MARGIN.left - 8} y={y(tick) + 4} text-anchor="end">
              {tick}
            </text>
          </g>
        ))}
        {x.ticks(Math.min(last, 20)).map((tick) => (
          <text key={tick} x={x(tick)} y={HEIGHT - 8} text-anchor="middle">
            {tick}
          </text>
        ))}
        {points.map(({ series, variant, apd }, n) => (
          <rect
            key={`${series} ${variant}`}
            x={x((series ?? 0) - 0.4) + variants.indexOf(variant) * width}
            y={y(apd ?? 0)}
            width={width}
            height={y(0) - y(apd ?? 0)}
            style={{ fill: seriesColour(variants.indexOf(variant)) }}
          >
            <title>{`Series ${series}, ${variantText(points[n])}: ${figure(apd)}`}</title>
          </rect>
        ))}
      </svg>
    </figure>
  );
}
