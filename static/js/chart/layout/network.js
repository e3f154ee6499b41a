// Places the boxes and arrows of an activity-on-node network. Loaded only when one is shown.
import { Graph, layout } from "@dagrejs/dagre";

/**
 * @typedef {object} Network
 * @property {number} width
 * @property {number} height
 * @property {{x: number, y: number}[]} nodes each task's middle
 * @property {{from: number, to: number, label: string, points: number[][], middle: number[]}[]} arrows
 */

const LETTER_WIDTH = 6.5;

/**
 * @param {number} count of tasks
 * @param {{from: number, to: number, label: string}[]} links
 * @param {{width: number, height: number}} box the size of every task
 * @param {"LR" | "TB"} direction left to right, or top to bottom
 * @returns {Network}
 */
export function layOutNetwork(count, links, box, direction) {
  const graph = new Graph({ multigraph: true });
  const spacing = { nodesep: 12, edgesep: 6, ranksep: 26, marginx: 12, marginy: 12 };
  graph.setGraph({ rankdir: direction, ...spacing });
  for (let task = 0; task < count; task++) graph.setNode(String(task), { ...box });
  links.forEach(({ from, to, label }, n) => {
    const room = label ? { width: label.length * LETTER_WIDTH, height: 12, labelpos: "c" } : {};
    graph.setEdge(String(from), String(to), room, String(n));
  });
  layout(graph);
  const nodes = Array.from({ length: count }, (_, task) => {
    const { x, y } = graph.node(String(task));
    return { x, y };
  });
  // Arrows leave and arrive in the middle of a side, which reads better than at a corner.
  const [dx, dy] = direction === "LR" ? [box.width / 2, 0] : [0, box.height / 2];
  const arrows = links.map((link, n) => {
    const edge = graph.edge(String(link.from), String(link.to), String(n));
    /** @type {number[][]} */
    const points = edge.points.map((/** @type {{x: number, y: number}} */ { x, y }) => [x, y]);
    const [from, to] = [nodes[link.from], nodes[link.to]];
    if ((to.x - from.x) * dx + (to.y - from.y) * dy > 0) {
      points[0] = [from.x + dx, from.y + dy];
      points[points.length - 1] = [to.x - dx, to.y - dy];
      if (points.length === 3 && !link.label) points.splice(1, 1);
    }
    return { ...link, points, middle: link.label ? [edge.x, edge.y] : points[0] };
  });
  const { width, height } = graph.graph();
  return { width, height, nodes, arrows };
}
