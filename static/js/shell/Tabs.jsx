import { view } from "../state/signals.js";

/** @type {Record<ViewName, string>} */
const TITLES = {
  chart: "Chart",
  table: "Table",
  edit: "Edit",
  compare: "Compare",
  story: "How it works",
  benchmark: "Benchmark",
};

/**
 * @template {string} T
 * @param {{label: string, titles: Record<T, string>, current: T, onPick: (name: T) => void}} props
 */
export function Tabs({ label, titles, current, onPick }) {
  return (
    <nav class="tabs" aria-label={label}>
      {
        /** @type {T[]} */ (Object.keys(titles)).map((name) => (
          <button
            type="button"
            key={name}
            aria-current={name === current}
            onClick={() => onPick(name)}
          >
            {titles[name]}
          </button>
        ))
      }
    </nav>
  );
}

export function ViewTabs() {
  const pick = (/** @type {ViewName} */ name) => {
    view.value = name;
  };
  return <Tabs label="Views" titles={TITLES} current={view.value} onPick={pick} />;
}
