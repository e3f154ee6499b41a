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
