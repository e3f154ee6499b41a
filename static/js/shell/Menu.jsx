import { useId, useRef } from "preact/hooks";

/** @typedef {{label: string, run: () => void, disabled?: boolean, heading?: string}} MenuItem */

/**
 * A button that opens a list of actions. The browser's popover closes it and keeps the tab order.
 * @param {{label: string, items: MenuItem[]}} props
 */
export function Menu({ label, items }) {
  const id = useId();
  const list = useRef(/** @type {HTMLDivElement | null} */ (null));
  return (
    <>
      <button
        type="button"
        class="opens"
        popovertarget={id}
        onClick={({ currentTarget }) => placeBelow(currentTarget, list.current)}
      >
        {label}
      </button>
      <div ref={list} id={id} class="menu" popover="auto">
        {items.map(({ label, run, disabled, heading }) => [
          heading && (
            <p key={heading} class="hint">
              {heading}
            </p>
          ),
          <button
            type="button"
            key={label}
            class="choice"
            disabled={disabled}
            onClick={() => {
              list.current?.hidePopover();
              run();
            }}
          >
            {label}
          </button>,
        ])}
      </div>
    </>
  );
}

/** @type {(button: HTMLElement, list: HTMLElement | null) => void} */
export function placeBelow(button, list) {
  const { bottom, right } = button.getBoundingClientRect();
  const fromRight = Math.max(Math.min(innerWidth - right, innerWidth - 268), 8);
  Object.assign(list?.style ?? {}, { top: `${bottom + 4}px`, right: `${fromRight}px` });
}
