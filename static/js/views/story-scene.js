// Turns the steps that Python recorded into scenes for the chart.
import { buildScene } from "../chart/scene.js";
import { lastFinish } from "../state/plan.js";

/**
 * @typedef {object} Step
 * @property {string} phase
 * @property {string} caption
 * @property {(number | null)[] | null} starts
 * @property {number[] | null} placed
 * @property {number[][]} eligible
 * @property {Record<string, number[][]>} curves
 */
/** @typedef {{modes: number[], ranking: [string, number, number][], steps: Step[]}} Story */

/**
 * The placements after each step.
 * @param {Project} project
 * @param {Story} story
 */
export function framesOf(project, { steps, modes }) {
  /** @type {(task: number, start: number) => Placement} */
  const place = (task, start) => {
    const { id, modes: own } = project.tasks[task];
    return { id, mode: modes[task], start, finish: start + own[modes[task] - 1].duration };
  };
  /** @type {Placement[]} */
  let current = [];
  const frames = steps.map(({ starts, placed }) => {
    if (starts)
      current = starts.flatMap((start, task) => (start === null ? [] : [place(task, start)]));
    if (placed) current = [...current, place(placed[0], placed[1])];
    return current;
  });
  return { frames, horizon: Math.max(...frames.map(lastFinish)) };
}

/**
 * @param {Project} project
 * @param {Story} story
 * @param {ReturnType<typeof framesOf>} played
 * @param {number} position
 */
export function sceneOfStep(project, { steps, ranking }, { frames, horizon }, position) {
  const { phase, eligible, curves } = steps[position];
  const badges = new Map(
    eligible.map(([task, priority]) => [task, `eligible: ${priorityText(priority)}`]),
  );
  if (phase === "Rank" || phase === "Weigh") {
    for (const [name, leftover] of ranking) {
      badges.set(
        -1 - project.resources.findIndex((each) => each.name === name),
        `${leftover} left over`,
      );
    }
  }
  const relaxed = Object.keys(curves).length > 0;
  return buildScene(project, frames[position], {
    horizon,
    badges,
    banded: eligible.map(([task]) => task),
    curves: relaxed ? curves : undefined,
  });
}

/** The paper's v(j) is the negative of this weighted demand. @param {number} priority */
export const priorityText = (priority) => Math.abs(priority).toFixed(1);
