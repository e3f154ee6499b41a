import { scaleLinear } from "d3-scale";
import { state } from "../state/store.js";

const [WIDTH, HEIGHT] = [132, 38];

/** The makespan falling and the lower bound rising, against time. */
export function Curve() {
  const points = state.run.curve;
  if (!points.length) return null;
  const [first, last] = [points[0], points[points.length - 1]];
  const x = scaleLinear(
    [first.seconds, Math.max(state.run.elapsed, first.seconds + 0.01)],
    [1, WIDTH - 1],
  );
  const y = scaleLinear([first.bound, Math.max(...points.map((p) => p.makespan))], [HEIGHT - 3, 3]);
  /** @param {"makespan" | "bound"} key */
  const steps = (key) =>
    `M1 ${y(first[key])}${points.map((p) => `H${x(p.seconds)}V${y(p[key])}`).join("")}H${WIDTH - 1}`;
  const seconds = `${state.run.elapsed.toFixed(1)} s`;
  const label = `Makespan from ${first.makespan} to ${last.makespan}, and lower bound (dashed) from ${first.bound} to ${last.bound}, in ${seconds}`;
  return (
    <div class="curve">
      <svg width={WIDTH} height={HEIGHT} role="img">
        <title>{label}</title>
        <path class="bound" d={steps("bound")} />
        <path d={steps("makespan")} />
      </svg>
      <span class="hint">{seconds}</span>
    </div>
  );
}
