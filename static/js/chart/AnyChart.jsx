import { lazy } from "../shell/lazy.jsx";
import { counted } from "../words.js";
import { Chart } from "./Chart.jsx";
import { STYLE } from "./theme.js";

/** @import {ChartProps} from "./Chart.jsx" */

const NetworkChart = lazy(async () => {
  const { NetworkView } = await import("./views/network-view.js");
  const newView = (/** @type {import("./scene.js").Scene} */ scene) => new NetworkView(scene);
  return (/** @type {ChartProps} */ props) => (
    <Chart {...props} newView={newView} edits={undefined} />
  );
});

/** The chart in any layout. The network's code is fetched when one is first shown. @param {ChartProps} props */
export function AnyChart(props) {
  if (props.setting.layout !== "network") return <Chart {...props} />;
  const { tasks, links } = props.scene.project;
  const { network_tasks, network_links } = STYLE.most;
  if (tasks.length <= network_tasks && links.length <= network_links) {
    return <NetworkChart {...props} />;
  }
  return (
    <p class="chart empty" role="status">
      A network of {counted(tasks.length, "task")} and {counted(links.length, "link")} cannot be
      read: it is drawn for up to {network_tasks} tasks and {network_links} links. In the other
      layouts, select a task to see its own links.
    </p>
  );
}
