import { useMemo } from "preact/hooks";
import { STYLE } from "../chart/theme.js";
import { fitNetwork, NAME_SIZE, NEEDS_SIZE, planNetwork } from "./network-fit.js";

const KEY_HEIGHT = 24;

/**
 * Each task as a box with its data. While the schedule is built, boxes show what is eligible.
 * @param {object} props
 * @param {Walkthrough.Outline} props.outline
 * @param {Walkthrough.Step} props.step
 * @param {import("./frames.js").Frame} props.frame
 * @param {{width: number, height: number}} props.size
 */
export function NetworkPicture({ outline, step, frame, size }) {
  const { symbols, labels, durations, resources, links } = outline;
  const drawable =
    labels.length <= STYLE.most.network_tasks && links.length <= STYLE.most.network_links;
  const plan = useMemo(() => drawable && planNetwork(outline), [outline]);
  if (!plan) return <p class="waiting">The network is too large to draw. The table has it.</p>;

  const { box, needs } = plan;
  const { width, height, scale, nodes, arrows } = fitNetwork(
    plan,
    size.width,
    size.height - KEY_HEIGHT,
  );
  const placed = new Set(step.placed ? frame.bars.map(([task]) => task) : []);
  /** @param {number} task */
  const roleOf = (task) => {
    if (task === step.placed?.[0]) return "chosen";
    if (step.eligible?.includes(task)) return "eligible";
    return placed.has(task) ? "placed" : "";
  };
  return (
    <>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a large network must scroll by keyboard */}
      <section class="network" aria-label="The network" tabIndex={0}>
        <svg
          role="img"
          aria-label="The tasks and their links"
          viewBox={`0 0 ${width} ${height}`}
          style={{ width: `${(width * scale) / 16 - 0.1}em` }}
        >
          <marker
            id="arrowhead"
            viewBox="0 0 8 8"
            refX="8"
            refY="4"
            orient="auto"
            markerWidth="6"
            markerHeight="6"
          >
            <path d="M0 0L8 4L0 8z" />
          </marker>
          {arrows.map((points, n) => (
            <polyline key={n} points={points.join(" ")} marker-end="url(#arrowhead)" />
          ))}
          {nodes.map(([x, y], task) => (
            <g
              key={task}
              class={`node ${roleOf(task)}`}
              transform={`translate(${x - box.width / 2} ${y - box.height / 2})`}
            >
              <title>{labels[task]}</title>
              <rect {...box} rx={4} />
              <text class="name" x={4} y={needs ? 15 : 22} font-size={NAME_SIZE}>
                {symbols[task]}
              </text>
              <text class="duration" x={box.width - 4} y={needs ? 15 : 22} font-size={NAME_SIZE}>
                {durations[task]}
              </text>
              <text class="needs" x={box.width / 2} y={30} font-size={NEEDS_SIZE}>
                {needs?.[task]}
              </text>
            </g>
          ))}
        </svg>
      </section>
      <p class="hint key">
        {step.placed ? (
          "Solid: chosen. Tinted: eligible. Grey: placed."
        ) : (
          <>
            A box holds a <b>task</b>, its <span class="duration">duration</span>
            {needs && `, and its demands for ${resources.join(", ")}`}.
          </>
        )}
      </p>
    </>
  );
}
