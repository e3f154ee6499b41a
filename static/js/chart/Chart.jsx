import { useSignal } from "@preact/signals";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { describeDrag, describeHit } from "./describe.js";
import { measureText } from "./draw/canvas-pen.js";
import { attachGestures, isHandle } from "./gestures.js";
import { handleKey, KEYS_TEXT, ZOOM_STEP, zoomCentre } from "./keys.js";
import { onScreen } from "./on-screen.js";
import { Scrollbars } from "./Scrollbars.jsx";
import { StripNames } from "./StripNames.jsx";
import { Surface } from "./surface.js";
import { Tooltip } from "./Tooltip.jsx";
import { TimeView } from "./views/time-view.js";

/** @import {Scene} from "./scene.js" */
/** @import {Drag, Hit, Point, View} from "./view.js" */
/**
 * @typedef {object} Edits they take tasks' ids and times
 * @property {(id: string, start: number) => void} move
 * @property {(id: string, finish: number) => void} resize
 * @property {(predecessor: string, successor: string, kind: string) => void} link
 */
/**
 * @typedef {object} ChartProps
 * @property {Scene} scene
 * @property {import("./views/time-view.js").Setting} setting
 * @property {(scene: Scene) => View} [newView] for a view that has no time axis
 * @property {unknown} subject the view starts afresh when this changes
 * @property {string} label
 * @property {string} [note] a line of text over the chart
 * @property {string | null} selected
 * @property {(id: string | null, how: "pointer" | "keys") => void} onSelect
 * @property {(key: string) => void} [onFold]
 * @property {Edits} [edits] without them, bars are fixed
 * @property {import("@preact/signals").Signal<number>} [scroll] shared with a grid beside the rows
 * @property {number[] | null} [times] those in sight at first
 * @property {(times: number[] | null) => void} [onTimes]
 * @property {boolean} [live] whether new scenes keep coming, and should wait for the pointer
 */

const SETTLE_MILLISECONDS = 100;

/** @param {ChartProps} props */
export function Chart(props) {
  const { scene, setting, newView, subject, label, selected, edits, scroll, live } = props;
  const canvas = useRef(/** @type {HTMLCanvasElement | null} */ (null));
  const surface = useRef(/** @type {Surface} */ (/** @type {unknown} */ (null)));
  const shownSubject = useRef(/** @type {unknown[]} */ ([]));
  const revealedFor = useRef(/** @type {unknown} */ (null));
  // Set anew by each drawing, for the elements that follow the canvas.
  const drawn = useSignal(/** @type {{view: View} | null} */ (null));
  const [pointer, setPointer] = useState(/** @type {(Point & {hit: Hit}) | null} */ (null));
  const listener = useListener(props, surface, setPointer);

  useLayoutEffect(() => {
    const created = new Surface(/** @type {HTMLCanvasElement} */ (canvas.current), (view) => {
      drawn.value = { view };
    });
    onScreen.surface = surface.current = created;
    attachGestures(created, () => listener.current);
    return () => {
      created.dispose();
      if (onScreen.surface === created) onScreen.surface = null;
    };
  }, []);

  const sameProject = surface.current?.view?.scene.project === scene.project;
  const held = sameProject && Boolean(surface.current.gripped || (live && pointer?.hit.part));
  useLayoutEffect(() => {
    if (held) return;
    const { current } = surface;
    const fresh = [subject, newView].some((part, n) => part !== shownSubject.current[n]);
    shownSubject.current = [subject, newView];
    if (fresh || !current.view) {
      current.view = newView?.(scene) ?? new TimeView(scene, setting, measureText, props.times);
    } else {
      // Sixty frames a second would take the processor from the search.
      current.slideTo(live ? null : scene);
      current.view.update(scene, setting);
    }
    current.editable = Boolean(edits);
    current.selected = scene.positions.get(selected ?? "") ?? -1;
    if (scroll && current.view instanceof TimeView) current.view.port.rowScroll = scroll.peek();
    current.arrange();
  }, [scene, setting, newView, subject, held, edits]);

  useLayoutEffect(() => {
    const { current } = surface;
    current.selected = current.view?.scene.positions.get(selected ?? "") ?? -1;
    // A link's own window wins over its selected task.
    const restored = props.times && revealedFor.current !== subject;
    revealedFor.current = subject;
    // What is under the pointer stays there, but a click in the chain's lane goes to its row.
    const pointedAt = pointer?.hit.part && !pointer.hit.inChain;
    if (current.selected >= 0 && !pointedAt && !restored)
      current.arranged?.reveal(current.selected);
    current.redraw();
  }, [selected, setting.layout, subject]);

  useLayoutEffect(
    () =>
      scroll?.subscribe((pixels) => {
        const view = surface.current.arranged;
        if (!(view instanceof TimeView) || view.port.rowScroll === pixels) return;
        view.port.rowScroll = pixels;
        surface.current.redraw();
      }),
    [scroll],
  );

  useLayoutEffect(() => {
    // The axis keeps its scale while schedules improve, and takes up the room gained afterwards.
    const view = surface.current.arranged;
    if (live || pointer || !(view instanceof TimeView) || !view.isLoose) return;
    view.fitTime();
    surface.current.redraw();
  }, [live, scene]);

  /** @param {() => void} change */
  const changing = (change) => () => {
    change();
    listener.current.viewChanged();
  };
  const view = surface.current?.arranged;
  const note = held && live ? "Held still under the pointer" : props.note;
  return (
    <div class="chart">
      {/* biome-ignore lint/a11y/noInteractiveElementToNoninteractiveRole: it takes the arrow keys, which only this role lets a screen reader pass on */}
      <canvas
        ref={canvas}
        style={{ cursor: cursorOver(pointer?.hit, Boolean(edits)) }}
        role="application"
        tabIndex={0}
        aria-label={`${label} ${KEYS_TEXT}`}
        onKeyDown={(event) => {
          listener.current.hover(null);
          handleKey(event, surface.current, listener.current);
        }}
      />
      <StripNames drawn={drawn} />
      <Scrollbars
        drawn={drawn}
        onPan={(dx, dy) => changing(() => surface.current.arranged?.pan(dx, dy))()}
      />
      {pointer && view && (
        <Tooltip
          {...pointer}
          room={view.size}
          lines={linesOf(view, pointer.hit, surface.current.drag)}
        />
      )}
      {note && (
        <p class="chart-note" role="status">
          {note}
        </p>
      )}
      <p class="chart-spoken" aria-live="polite">
        {canvas.current === document.activeElement &&
          describeHit(scene, { task: scene.positions.get(selected ?? "") ?? -1, part: "bar" }).join(
            ". ",
          )}
      </p>
      <div class="chart-zoom">
        <button
          type="button"
          aria-label="Zoom out"
          onClick={changing(() => zoomCentre(surface.current, 1 / ZOOM_STEP))}
        >
          −
        </button>
        <button
          type="button"
          aria-label="Zoom in"
          onClick={changing(() => zoomCentre(surface.current, ZOOM_STEP))}
        >
          +
        </button>
        <button type="button" onClick={changing(() => surface.current.arranged?.fit())}>
          Fit
        </button>
      </div>
    </div>
  );
}

/**
 * Turns what happens on the canvas into calls of the latest props.
 * @param {ChartProps} props
 * @param {{current: Surface}} surface
 * @param {(pointer: Point & {hit: Hit} | null) => void} setPointer
 */
function useListener({ onSelect, onFold, edits, scroll, onTimes }, surface, setPointer) {
  const settling = useRef(/** @type {ReturnType<typeof setTimeout> | undefined} */ (undefined));
  const idOf = (/** @type {number} */ task) => surface.current.view?.scene.project.tasks[task]?.id;
  /** @type {import("./gestures.js").Listener} */
  const listener = {
    select: (task) => onSelect(idOf(task) ?? null, "keys"),
    click({ task, part, phase }) {
      if (phase) onFold?.(phase);
      else onSelect(idOf(task) ?? null, part ? "pointer" : "keys");
    },
    drop(drag) {
      const [id, target] = [idOf(drag.task), drag.kind === "link" && idOf(drag.target)];
      if (!id) return;
      if (drag.kind !== "link") edits?.[drag.kind](id, drag.time);
      else if (target) edits?.link(id, target, drag.from + drag.to);
      onSelect(target || id, "keys");
    },
    hover(pointer) {
      const hovered = pointer?.hit.grips ? pointer.hit.task : -1;
      if (hovered !== surface.current.hovered) surface.current.redraw();
      surface.current.hovered = hovered;
      setPointer(pointer);
    },
    viewChanged() {
      const view = surface.current.arranged;
      surface.current.redraw();
      if (!(view instanceof TimeView)) return;
      if (scroll) scroll.value = view.port.rowScroll;
      // Told once the pan rests, so that nothing but the canvas works in its frames.
      clearTimeout(settling.current);
      settling.current = setTimeout(() => {
        if (surface.current.view === view) onTimes?.(view.timesInSight);
      }, SETTLE_MILLISECONDS);
    },
  };
  const latest = useRef(listener);
  latest.current = listener;
  return latest;
}

/** @type {(view: View, hit: Hit, drag: Drag | null) => string[]} */
const linesOf = ({ scene }, hit, drag) =>
  drag ? describeDrag(scene, drag) : describeHit(scene, hit);

/** @type {(hit: Hit | undefined, editable: boolean) => string} */
function cursorOver(hit, editable) {
  if (!hit?.part) return hit?.phase ? "pointer" : "";
  if (!editable || !hit.grips) return "pointer";
  if (isHandle(hit)) return "crosshair";
  return hit.part === "finish" ? "col-resize" : "ew-resize";
}
