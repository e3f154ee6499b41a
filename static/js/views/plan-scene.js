// The plan, and pairs of schedules, as scenes for the chart.
import { shiftText } from "../chart/describe.js";
import { buildScene } from "../chart/scene.js";
import { today } from "../moments.js";
import { outline } from "../state/rows.js";
import { lateText } from "../words.js";

/** @import {Marks, Scene} from "../chart/scene.js" */

export const SIDE_TITLES = {
  drawn: "Before levelling",
  current: "This plan",
  baseline: "Baseline",
};

/**
 * @param {Plan} plan
 * @param {object} [shown]
 * @param {string[] | null} [shown.chain]
 * @param {Set<number> | null} [shown.matches] the tasks that pass the filters
 * @param {Side} [shown.drawn] the dates before levelling
 * @param {boolean | null} [shown.links]
 */
export function sceneOfPlan(plan, { chain, matches, drawn, links } = {}) {
  const { project, placements, timeline, result, violations } = plan;
  const { positions } = outline(project);
  const position = (/** @type {string} */ id) => positions.get(id) ?? -1;
  const late = result?.late.map(({ id }) => id) ?? [];
  const faulty = [...late, ...(violations ?? []).flatMap(({ tasks }) => tasks)];
  /** @type {Marks} */
  const marks = {
    timeline,
    links,
    today: today(),
    lowerBound: result?.status === "feasible" ? result.lower_bound : 0,
    overloaded: Boolean(violations?.length),
    faulty: new Set(faulty.map(position)),
    badges: new Map(late.map((id) => [position(id), lateText(id, plan)])),
    focus: matches,
    chain: chain?.map(position),
    baseline: project.baseline,
  };
  if (!drawn) return buildScene(project, placements, marks);
  const before = { ...drawn, title: SIDE_TITLES.drawn };
  return sceneOfPair(project, before, placements, { ...marks, title: "After levelling" });
}

/**
 * The second schedule, with the first beside it. Tasks that did not move are faded.
 * @param {Project} project
 * @param {Side & {title: string}} first
 * @param {Placement[] | null} placements
 * @param {Marks} marks of the second
 * @returns {Scene & {moved: number}}
 */
export function sceneOfPair(project, first, placements, marks) {
  const lengthOf = (/** @type {Timeline | undefined} */ timeline) => timeline?.times.length ?? 0;
  const timeline =
    lengthOf(first.timeline) > lengthOf(marks.timeline) ? first.timeline : marks.timeline;
  const { title, overloaded } = first;
  const other = buildScene(project, first.tasks, { timeline, title, overloaded });
  const scene = buildScene(project, placements, { ...marks, timeline, other, baseline: null });
  const [badges, moved] = [new Map(marks.badges), new Set()];
  for (const bar of scene.placed) {
    const from = other.bars[bar.task];
    const shift = from && shiftText(scene, from, bar);
    if (!shift) continue;
    moved.add(bar.task);
    badges.set(bar.task, [shift, badges.get(bar.task)].filter(Boolean).join(", "));
  }
  const focus = marks.focus ?? (moved.size ? moved : null);
  return { ...scene, badges, focus, moved: moved.size };
}
