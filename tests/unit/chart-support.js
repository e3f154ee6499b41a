import { STYLE } from "../../static/js/chart/theme.js";
import { TimeView } from "../../static/js/chart/views/time-view.js";

/** Gives whole numbers below a limit. */
export function seeded(seed) {
  let state = seed;
  return (limit) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % limit;
  };
}

/** Mondays to Fridays from 1 March 2027, in units of so many minutes. */
export function workingWeeks(unit, timeOff = []) {
  const days = [...Array(70).keys()];
  const works = (day) => day % 7 < 5;
  return {
    unit,
    minutes_per_day: 480,
    first_day: "2027-03-01",
    times: [...days, 70].map((day) => (days.slice(0, day).filter(works).length * 480) / unit),
    hours: [
      [
        [480, 720],
        [780, 1020],
      ],
      [],
    ],
    day_hours: days.map((day) => (works(day) ? 0 : 1)),
    days_off: days.filter((day) => !works(day)),
    time_off: timeOff,
  };
}

/** A project and its placements, from rows of a start, a finish, demands and further fields. */
export function scheduled(rows, resources, more = {}) {
  const tasks = rows.map(([start, finish, demands, fields], n) => ({
    ...{ id: String(n + 1), name: "", group: [], release: 0, deadline: null },
    modes: [{ duration: finish - start, demands }],
    ...fields,
  }));
  const project = {
    name: "",
    calendar: null,
    links: [],
    tasks,
    resources: Object.entries(resources).map(([name, capacity]) => {
      return { name, capacity, renewable: true, periods: [] };
    }),
    ...more,
  };
  const placements = rows.map(([start, finish], n) => ({
    id: String(n + 1),
    mode: 1,
    start,
    finish,
  }));
  return { project, placements };
}

export const measure = (text, size) => 0.6 * size * text.length;

/** A pen that keeps what is drawn with it, as far as that is not clipped away. */
export function recordingPen() {
  const record = { texts: [], rects: [], paths: [], measure };
  let [top, bottom] = [Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY];
  return Object.assign(record, {
    rect: (x, y, width, height, paint) => record.rects.push({ x, y, width, height, ...paint }),
    path: (points, paint) => record.paths.push({ points, ...paint }),
    text: (text, _x, y) => y > top && y < bottom && record.texts.push(text),
    within(_left, from, _right, to, draw) {
      const outer = [top, bottom];
      [top, bottom] = [Math.max(top, from), Math.min(bottom, to)];
      draw();
      [top, bottom] = outer;
    },
  });
}

export function viewOf(scene, setting, size = { width: 980, height: 570 }) {
  const view = new TimeView(scene, setting, measure);
  view.arrange(size);
  return view;
}

export function drawn(view, selected = -1) {
  const pen = recordingPen();
  view.draw(pen, STYLE.themes.light, { selected, handled: -1, drag: null, shift: () => 0 });
  return pen;
}
