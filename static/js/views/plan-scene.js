import { buildScene, outline } from "../chart/scene.js";

/**
 * @param {Plan} plan
 * @param {string[] | null} [chain] the tasks to bring forward
 */
export function sceneOfPlan({ project, placements, days, result, violations }, chain) {
  const { positions } = outline(project);
  const position = (/** @type {string} */ id) => positions.get(id) ?? -1;
  const late = result?.late ?? [];
  const faulty = [...late.map(({ id }) => id), ...(violations ?? []).flatMap(({ tasks }) => tasks)];
  return buildScene(project, placements, {
    days,
    lowerBound: result?.status === "feasible" ? result.lower_bound : 0,
    faulty: new Set(faulty.map(position)),
    badges: new Map(late.map(({ id, by }) => [position(id), `${by} late`])),
    focus: chain && new Set(chain.map(position)),
  });
}
