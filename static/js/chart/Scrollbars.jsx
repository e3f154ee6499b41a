import { useRef } from "preact/hooks";

/** @import {ReadonlySignal} from "@preact/signals" */
/** @import {Thumb, View} from "./view.js" */

const LEAST_THUMB = 32;

/**
 * A canvas has none of its own. The keys do the same, so screen readers are spared these.
 * @param {object} props
 * @param {ReadonlySignal<{view: View} | null>} props.drawn
 * @param {(dx: number, dy: number) => void} props.onPan
 */
export function Scrollbars({ drawn, onPan }) {
  if (!drawn.value) return null;
  const { view } = drawn.value;
  const { across, down, top, bottom } = view.thumbs();
  return (
    <>
      <Scrollbar
        thumb={down}
        track={bottom - top}
        place={(from, length) => ({ right: 0, top: `${top + from}px`, height: `${length}px` })}
        along="clientY"
        onPan={(by) => onPan(0, by)}
      />
      <Scrollbar
        thumb={across}
        track={view.size.width}
        place={(from, length) => ({ bottom: 0, left: `${from}px`, width: `${length}px` })}
        along="clientX"
        onPan={(by) => onPan(by, 0)}
      />
    </>
  );
}

/**
 * @param {object} props
 * @param {Thumb} props.thumb
 * @param {number} props.track
 * @param {(from: number, length: number) => Record<string, string | number>} props.place
 * @param {"clientX" | "clientY"} props.along
 * @param {(pixels: number) => void} props.onPan
 */
function Scrollbar({ thumb: { offset, size }, track, place, along, onPan }) {
  const last = useRef(0);
  if (!(size < 0.999)) return null;
  const length = Math.max(size * track, LEAST_THUMB);
  const travel = Math.max(track - length, 1);
  return (
    <div
      class="chart-thumb"
      aria-hidden="true"
      style={place((offset / (1 - size)) * travel, length)}
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        last.current = event[along];
      }}
      onPointerMove={(event) => {
        if (!event.currentTarget.hasPointerCapture(event.pointerId)) return;
        onPan(((event[along] - last.current) / travel) * (track / size - track));
        last.current = event[along];
      }}
    />
  );
}
