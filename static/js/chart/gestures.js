// Wheel, pointer, touch and keys on the chart.

/** @typedef {import("./gantt.js").Gantt} Gantt */
/**
 * @typedef {object} Listener
 * @property {(task: number) => void} select -1 for none
 * @property {((task: number, start: number) => void) | undefined} move absent if bars are fixed
 * @property {(pointer: {x: number, y: number, hit: import("./gantt.js").Hit} | null) => void} hover
 * @property {() => void} viewChanged
 */

const CLICK_PIXELS = 4;
export const ZOOM_STEP = 1.4;

/**
 * @param {Gantt} gantt
 * @param {() => Listener} listener
 */
export function attachGestures(gantt, listener) {
  const { canvas, port } = gantt;
  /** @type {Map<number, {x: number, y: number}>} */
  const pointers = new Map();
  /** @type {{x: number, y: number, task: number, grips: boolean, moved: boolean} | null} */
  let press = null;

  const place = (/** @type {MouseEvent} */ event) => {
    const { left, top } = canvas.getBoundingClientRect();
    return { x: event.clientX - left, y: event.clientY - top };
  };

  canvas.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      const unit = [1, 20, port.height][event.deltaMode];
      const [{ x, y }, dx, dy] = [place(event), event.deltaX * unit, event.deltaY * unit];
      const factor = 2 ** (-Math.max(-60, Math.min(dy, 60)) / 150);
      const strips = y >= port.bottom;
      const stripsFit =
        (gantt.scene?.usage.length ?? 0) * port.stripHeight <= port.height - port.bottom + 1;
      if (event.ctrlKey || event.metaKey) port.zoom(factor, x, y);
      else if (event.shiftKey || Math.abs(dx) > Math.abs(dy)) port.pan(dx || dy, 0);
      else if (y < port.top || (strips ? stripsFit : port.rowsFit)) port.zoom(factor, x);
      else port.pan(0, dy, strips);
      listener().hover(null);
      listener().viewChanged();
    },
    { passive: false },
  );

  canvas.addEventListener("pointerdown", (event) => {
    if (event.button) return;
    const point = place(event);
    const { task, onBar } = gantt.hit(point.x, point.y);
    pointers.set(event.pointerId, point);
    canvas.setPointerCapture(event.pointerId);
    // A finger pans unless its bar is already selected; thin bars are too easy to catch by chance.
    const meant =
      task === gantt.selected || (event.pointerType === "mouse" && port.rowHeight >= 11);
    const grips = onBar && meant && Boolean(listener().move) && pointers.size === 1;
    press = { ...point, task, grips, moved: pointers.size > 1 };
    gantt.dragged = null;
  });

  canvas.addEventListener("pointermove", (event) => {
    const [point, before] = [place(event), pointers.get(event.pointerId)];
    if (!press || !before) return listener().hover({ ...point, hit: gantt.hit(point.x, point.y) });
    press.moved ||= Math.hypot(point.x - press.x, point.y - press.y) > CLICK_PIXELS;
    if (!press.moved) return;
    pointers.set(event.pointerId, point);
    const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
    if (press.grips && gantt.scene) {
      const by = Math.round(port.timeAt(point.x) - port.timeAt(press.x));
      gantt.dragged = { task: press.task, by: Math.max(by, -gantt.scene.starts[press.task]) };
      const hit = { task: press.task, onBar: true, resource: -1, time: 0 };
      listener().hover({ ...point, hit });
      return gantt.redraw();
    }
    if (other) {
      const spread = (/** @type {typeof point} */ { x, y }) =>
        Math.hypot(x - other.x, y - other.y) || 1;
      port.zoom(spread(point) / spread(before), (point.x + other.x) / 2, (point.y + other.y) / 2);
    }
    const share = 1 / pointers.size;
    port.pan((before.x - point.x) * share, (before.y - point.y) * share, press.y >= port.bottom);
    listener().hover(null);
    listener().viewChanged();
  });

  const release = (/** @type {PointerEvent} */ event) => {
    pointers.delete(event.pointerId);
    if (!press || pointers.size) return;
    const [{ task, moved }, { dragged, scene }] = [press, gantt];
    const completed = event.type === "pointerup";
    press = gantt.dragged = null;
    if (completed && (!moved || dragged)) listener().select(task);
    if (completed && dragged?.by && scene) listener().move?.(task, scene.starts[task] + dragged.by);
    if (moved) listener().hover(null);
    gantt.redraw();
  };
  canvas.addEventListener("pointerup", release);
  canvas.addEventListener("pointercancel", release);
  canvas.addEventListener("pointerleave", () => listener().hover(null));
}

/**
 * @param {KeyboardEvent} event
 * @param {Gantt} gantt
 * @param {Listener} listener
 */
export function handleKey(event, gantt, listener) {
  const { port, scene, selected } = gantt;
  if (!scene || event.ctrlKey || event.metaKey || event.altKey) return;
  const last = scene.starts.length - 1;
  const page = port.bottom - port.top;
  const sideways = (/** @type {number} */ side) => {
    if (!event.shiftKey || selected < 0) port.pan((side * port.plotWidth) / 6, 0);
    else listener.move?.(selected, Math.max(scene.starts[selected] + side, 0));
  };
  /** @type {Record<string, () => void>} */
  const actions = {
    ArrowDown: () => listener.select(Math.min(selected + 1, last)),
    ArrowUp: () => listener.select(Math.min(Math.max(selected - 1, 0), last)),
    ArrowLeft: () => sideways(-1),
    ArrowRight: () => sideways(1),
    PageDown: () => port.pan(0, event.shiftKey ? port.stripHeight : page * 0.9, event.shiftKey),
    PageUp: () => port.pan(0, event.shiftKey ? -port.stripHeight : page * -0.9, event.shiftKey),
    Home: () => listener.select(Math.min(0, last)),
    End: () => listener.select(last),
    Escape: () => listener.select(-1),
    "+": () => zoomCentre(gantt, ZOOM_STEP),
    "=": () => zoomCentre(gantt, ZOOM_STEP),
    "-": () => zoomCentre(gantt, 1 / ZOOM_STEP),
    0: () => gantt.fit(),
  };
  if (!Object.hasOwn(actions, event.key)) return;
  event.preventDefault();
  actions[event.key]();
  listener.viewChanged();
}

/** Zooms about the selected task, or else the middle. @type {(gantt: Gantt, factor: number) => void} */
export function zoomCentre({ port, scene, selected }, factor) {
  const start = scene?.starts[selected];
  if (scene && start !== undefined && !Number.isNaN(start)) {
    port.zoom(factor, Math.min(port.x(start), port.width), port.y(scene.rowOf[selected]));
  } else {
    port.zoom(factor, port.left + port.plotWidth / 2, (port.top + port.bottom) / 2);
  }
}
