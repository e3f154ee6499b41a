import { capacityText } from "./describe.js";
import { seriesColour } from "./theme.js";
import { TimeView } from "./views/time-view.js";

/**
 * Beside a grid the strips' names stand in its foot, where they cover nothing.
 * @param {{drawn: import("@preact/signals").ReadonlySignal<{view: import("./view.js").View} | null>}} props
 */
export function StripNames({ drawn }) {
  const view = drawn.value?.view;
  if (!(view instanceof TimeView) || !view.setting.grid) return null;
  const { port, arrangement, scene } = view;
  const first = Math.max(port.stripAt(port.stripsTop), 0);
  return (
    <div class="chart-strip-names" aria-hidden="true" style={{ top: `${port.stripsTop}px` }}>
      {arrangement.strips.slice(first, port.stripAt(port.height) + 1).map((load, n) => (
        <p
          key={load.position}
          style={{
            top: `${port.stripY(first + n) - port.stripsTop}px`,
            height: `${port.stripHeight}px`,
          }}
        >
          <b>{load.resource.name}</b>
          <span class="hint">{capacityText(load, scene.project)}</span>
          <span class="swatch" style={{ background: seriesColour(load.position) }} />
        </p>
      ))}
    </div>
  );
}
