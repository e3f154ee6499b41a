import { demandsText, lengthText, spanTexts, startText, titleOf } from "../words.js";
import { stepAt } from "./scene.js";

/**
 * @param {{gantt: import("./gantt.js").Gantt, x: number, y: number, hit: import("./gantt.js").Hit}} props
 */
export function Tooltip({ gantt, x, y, hit }) {
  const lines = describe(gantt, hit);
  if (!lines) return null;
  const { width, height } = gantt.port;
  const style = {
    ...(x < width / 2 ? { left: `${x + 14}px` } : { right: `${width - x + 14}px` }),
    ...(y < height / 2 ? { top: `${y + 16}px` } : { bottom: `${height - y + 12}px` }),
  };
  return (
    <div class="tooltip" role="tooltip" style={style}>
      <strong>{lines[0]}</strong>
      {lines.slice(1).map((line) => line && <div key={line}>{line}</div>)}
    </div>
  );
}

/**
 * @param {import("./gantt.js").Gantt} gantt
 * @param {import("./gantt.js").Hit} hit
 */
function describe({ scene, dragged }, { task, resource, time }) {
  if (!scene) return null;
  const { project, days = null } = scene;
  if (project.resources[resource] && !scene.curves) {
    const [used, capacity] = [scene.usage[resource], scene.capacities[resource]].map(
      (steps) => steps[stepAt(steps, time)][1],
    );
    const { name, renewable } = project.resources[resource];
    const when = `${days ? "" : "At "}${startText(time, days)}`;
    return [name, `${when}: ${used} of ${capacity} ${renewable ? "in use" : "spent"}`];
  }
  if (!project.tasks[task]) return null;
  const [title, start, finish] = [
    titleOf(project.tasks[task]),
    scene.starts[task],
    scene.finishes[task],
  ];
  if (Number.isNaN(start)) return [title];
  if (dragged) return [title, `Not before ${startText(start + dragged.by, days)}`];
  const { modes } = project.tasks[task];
  const other = scene.other && {
    start: scene.other.starts[task],
    finish: scene.other.finishes[task],
  };
  return [
    title,
    `${spanTexts({ start, finish }, days).join(" to ")} (${lengthText(finish - start, project)})`,
    other && `First method: ${spanTexts(other, days).join(" to ")}`,
    modes.length > 1 && `Mode ${scene.modes[task] + 1} of ${modes.length}`,
    demandsText(modes[scene.modes[task]], project),
  ].map((line) => line || "");
}
