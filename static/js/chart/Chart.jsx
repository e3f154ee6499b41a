import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Gantt } from "./gantt.js";
import { attachGestures, handleKey, ZOOM_STEP, zoomCentre } from "./gestures.js";
import { Tooltip } from "./Tooltip.jsx";

const KEYS =
  "Up and down arrows select a task, left and right pan, plus and minus zoom, 0 shows everything.";

/**
 * @param {object} props
 * @param {import("./scene.js").Scene} props.scene
 * @param {unknown} props.subject the view starts afresh when this changes
 * @param {string} props.label
 * @param {string | null} [props.selected]
 * @param {(id: string | null) => void} [props.onSelect]
 * @param {(task: number, start: number) => void} [props.onMove]
 * @param {{peek: () => number[] | null, value: number[] | null}} [props.times] the times in sight
 * @param {boolean} [props.live] whether new scenes keep coming, and should wait for the pointer
 * @param {number} [props.projected] makes it a picture for an audience, with type this much larger
 */
export function Chart({
  scene,
  subject,
  label,
  selected,
  onSelect,
  onMove,
  times,
  live,
  projected,
}) {
  const canvas = useRef(/** @type {HTMLCanvasElement | null} */ (null));
  const gantt = useRef(/** @type {Gantt | null} */ (null));
  const shownSubject = useRef(/** @type {unknown} */ (Symbol()));
  const [pointer, setPointer] = useState(
    /** @type {{x: number, y: number, hit: import("./gantt.js").Hit} | null} */ (null),
  );

  /** @type {import("./gestures.js").Listener} */
  const listener = {
    select: (task) => onSelect?.(gantt.current?.scene?.project.tasks[task]?.id ?? null),
    move: onMove,
    hover: setPointer,
    viewChanged() {
      if (!gantt.current) return;
      const { firstTime, timeSpan, showsAllTime } = gantt.current.port;
      if (times) times.value = showsAllTime ? null : [firstTime, firstTime + timeSpan];
      gantt.current.redraw();
    },
  };
  const latest = useRef(listener);
  latest.current = listener;

  useLayoutEffect(() => {
    const created = new Gantt(/** @type {HTMLCanvasElement} */ (canvas.current));
    gantt.current = created;
    attachGestures(created, () => latest.current);
    return () => created.dispose();
  }, []);

  const sameProject = gantt.current?.scene?.project === scene.project;
  const held = sameProject && Boolean(gantt.current?.dragged || (live && pointer?.hit.onBar));
  useLayoutEffect(() => {
    if (held || !gantt.current) return;
    const fresh = shownSubject.current !== subject;
    shownSubject.current = subject;
    Object.assign(gantt.current.port, { scale: projected ?? 1, projected: Boolean(projected) });
    gantt.current.show(scene, fresh);
    const window = fresh && times?.peek();
    if (window) gantt.current.port.showTimes(window);
  }, [scene, subject, held, projected]);

  useLayoutEffect(() => {
    if (!gantt.current) return;
    const task = scene.positions.get(selected ?? "") ?? -1;
    const changed = task !== gantt.current.selected;
    gantt.current.selected = task;
    // A link's own window wins over its selected task.
    const start =
      gantt.current.canvas === document.activeElement || !times?.peek()
        ? scene.starts[task]
        : Number.NaN;
    if (changed && task >= 0 && !pointer) gantt.current.port.reveal(scene.rowOf[task], start);
    gantt.current.redraw();
  }, [selected, scene]);

  useLayoutEffect(() => {
    // The axis keeps its scale while schedules improve, and takes up the room gained afterwards.
    const port = gantt.current?.port;
    const loose = port?.showsAllTime && scene.end < 0.88 * port.horizon;
    if (live === false && loose && !pointer) gantt.current?.fitTime();
  }, [live]);

  /** @param {(chart: Gantt) => void} change */
  const button = (change) => () => {
    if (gantt.current) change(gantt.current);
    listener.viewChanged();
  };
  const interactive = !projected;
  const cursor = pointer?.hit.onBar ? (onMove ? "ew-resize" : "pointer") : "";
  return (
    <div class="chart">
      <canvas
        ref={canvas}
        style={{ cursor }}
        role={interactive ? "application" : "img"}
        tabIndex={interactive ? 0 : undefined}
        aria-label={interactive ? `${label} ${KEYS}` : label}
        onKeyDown={(event) => {
          setPointer(null);
          if (gantt.current) handleKey(event, gantt.current, listener);
        }}
      />
      {pointer && gantt.current && <Tooltip gantt={gantt.current} {...pointer} />}
      {held && live && <p class="chart-held">Held still under the pointer</p>}
      {interactive && (
        <div class="chart-zoom">
          <button
            type="button"
            aria-label="Zoom out"
            onClick={button((c) => zoomCentre(c, 1 / ZOOM_STEP))}
          >
            −
          </button>
          <button
            type="button"
            aria-label="Zoom in"
            onClick={button((c) => zoomCentre(c, ZOOM_STEP))}
          >
            +
          </button>
          <button type="button" onClick={button((c) => c.fit())}>
            Fit
          </button>
        </div>
      )}
    </div>
  );
}
