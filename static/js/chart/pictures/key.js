// On screen a tooltip explains each mark. A picture has none, so it gets a key.
import { drawDeadline, isMilestone } from "../draw/bars.js";
import { diamond, hatch, level } from "../draw/pen.js";
import { STYLE, shadesOf } from "../theme.js";

/** @import {Paint, Pen} from "../draw/pen.js" */
/** @import {Theme} from "../theme.js" */
/** @import {TimeView} from "../views/time-view.js" */

export const KEY_HEIGHT = 26;
const [MIDDLE, SIGN_WIDTH] = [15, 18];

/** Only the marks that the chart holds. @type {(pen: Pen, theme: Theme, view: TimeView) => void} */
export function drawKey(pen, theme, { scene, setting }) {
  const { placed, loads, project, other } = scene;
  const { bar, done, solid } = shadesOf(theme, theme.series[0]);
  const hasBars = setting.layout !== "resources";
  /** @type {(paint: Paint, height?: number) => (x: number) => void} */
  const box =
    (paint, height = 10) =>
    (x) =>
      pen.rect(x, MIDDLE - height / 2, SIGN_WIDTH, height, paint, 2);
  const overloaded = [...loads, ...(other?.loads ?? [])].some(({ overloads }) => overloads.length);
  /** @type {[unknown, string, (x: number) => void][]} */
  const entries = [
    [
      loads.length && !scene.chained.size,
      "Coloured by the resource it loads most",
      box({ fill: bar, stroke: solid }),
    ],
    [
      scene.chained.size,
      "Driving chain",
      box({ fill: shadesOf(theme, theme.chain).bar, stroke: theme.chain, width: 2 }),
    ],
    [placed.some((each) => each.done !== null), "Done", box({ fill: done, stroke: solid })],
    [
      hasBars && placed.some(isMilestone),
      "Milestone",
      (x) => diamond(pen, x + 11, MIDDLE, 6, { fill: theme.ink }),
    ],
    [
      hasBars && placed.some(({ pauses }) => pauses.length),
      "Pause",
      (x) => level(pen, MIDDLE, x, x + SIGN_WIDTH, { stroke: solid, dash: [2, 2] }),
    ],
    [
      hasBars && project.tasks.some(({ deadline }) => typeof deadline === "number"),
      "Deadline",
      (x) => drawDeadline(pen, x + 11, MIDDLE - 6, MIDDLE + 7, { fill: theme.faint }),
    ],
    [scene.faulty?.size, "Late", box({ stroke: theme.danger, width: 2 })],
    [hasBars && scene.baselineBars, "Baseline", box({ fill: theme.idle }, 4)],
    [setting.layout === "rows" && other, other?.title ?? "", box({ fill: theme.idle }, 6)],
    [overloaded, "Overload", box({ fill: theme.danger })],
    [
      loads.some(({ timeOff }) => timeOff.length),
      "Time off",
      (x) => hatch(pen, x, MIDDLE - 5, x + SIGN_WIDTH, MIDDLE + 5, theme.idle),
    ],
  ];
  const type = { colour: theme.faint, size: STYLE.sizes.small_text };
  let x = 2;
  for (const [, label, drawSign] of entries.filter(([present]) => present)) {
    drawSign(x);
    pen.text(label, x + SIGN_WIDTH + 5, MIDDLE, type);
    x += SIGN_WIDTH + pen.measure(label, type.size) + 20;
  }
}
