import { useRef } from "preact/hooks";
import { frameAt, horizonOf } from "./frames.js";
import { useDrawingSize } from "./hooks.js";
import { NetworkPicture } from "./NetworkPicture.jsx";
import { SchedulePicture } from "./SchedulePicture.jsx";

/**
 * @param {object} props
 * @param {Walkthrough.Outline} props.outline
 * @param {Walkthrough.Step[]} props.steps
 * @param {number} props.index
 * @param {boolean} props.network
 */
export function Picture({ outline, steps, index, network }) {
  const box = useRef(/** @type {HTMLDivElement | null} */ (null));
  const size = useDrawingSize(box);
  // The axis only grows, so that it holds still while a weight is dragged.
  const horizon = useRef(0);
  horizon.current = Math.max(horizon.current, horizonOf(steps));
  const step = steps[index];
  const shown = { step, size, frame: frameAt(steps, index) };
  const current = { ...outline, demands: step.demands ?? outline.demands };
  return (
    <div class="picture" ref={box}>
      {size.width > 0 &&
        (network ? (
          <NetworkPicture outline={outline} {...shown} />
        ) : (
          <SchedulePicture outline={current} horizon={horizon.current} {...shown} />
        ))}
    </div>
  );
}
