/** Strokes on a square of 16. */
const PATHS = {
  plus: "M8 3v10M3 8h10",
  up: "M4 10l4-4 4 4",
  down: "M4 6l4 4 4-4",
  right: "M6 4l4 4-4 4",
  moveUp: "M8 13V3M4 7l4-4 4 4",
  moveDown: "M8 3v10M4 9l4 4 4-4",
  indent: "M2 3h12M8 6.3h6M8 9.7h6M2 13h12M2.5 6l2.5 2-2.5 2",
  outdent: "M2 3h12M8 6.3h6M8 9.7h6M2 13h12M5 6L2.5 8 5 10",
  remove: "M3 4.5h10M6.5 4.5v-2h3v2M4.5 4.5l.5 9h6l.5-9",
  undo: "M5.5 3L2.5 6l3 3M2.5 6H10a3.5 3.5 0 010 7H7",
  redo: "M10.5 3l3 3-3 3M13.5 6H6a3.5 3.5 0 000 7h3",
  calendar: "M2.5 4h11v9.5h-11zM2.5 7h11M5.5 2.5v2M10.5 2.5v2",
  grip: "M6 4v.1M10 4v.1M6 8v.1M10 8v.1M6 12v.1M10 12v.1",
  close: "M4 4l8 8M12 4l-8 8",
};

/** @typedef {keyof typeof PATHS} IconName */

/** @param {{name: IconName}} props */
export function Icon({ name }) {
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

/** @param {{name: IconName, label: string, keys?: string, disabled?: boolean, onClick: () => void}} props */
export function IconButton({ name, label, keys, disabled, onClick }) {
  return (
    <button
      type="button"
      class="quiet icon-button"
      aria-label={label}
      title={keys ? `${label} (${keys})` : label}
      disabled={disabled}
      onClick={() => onClick()}
    >
      <Icon name={name} />
    </button>
  );
}
