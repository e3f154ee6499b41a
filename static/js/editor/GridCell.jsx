import { useLayoutEffect, useRef, useState } from "preact/hooks";

/**
 * @param {object} props
 * @param {string} props.place
 * @param {string} props.label
 * @param {string} props.text
 * @param {string} [props.error]
 * @param {string} props.placeholder
 * @param {(text: string) => void} props.onCommit
 * @param {() => void} props.onDiscard
 * @param {() => void} props.onFocus
 * @param {(event: KeyboardEvent) => void} props.onNavigate
 * @param {(text: string) => void} props.onPasteCells
 */
export function GridCell({ place, label, text, error, placeholder, ...on }) {
  // The text in hand is a ref, so that a key right after the last letter never sees an older one.
  const typed = useRef(/** @type {string | null} */ (null));
  const [, redraw] = useState({});
  /** @param {string | null} value */
  const type = (value) => {
    typed.current = value;
    redraw({});
  };
  const commit = useRef(() => {});
  commit.current = () => {
    const value = typed.current;
    type(null);
    if (value !== null && value !== text) on.onCommit(value);
  };
  // A new row's values may arrive after the cursor has; typing must still replace them.
  const input = useRef(/** @type {HTMLInputElement | null} */ (null));
  useLayoutEffect(() => {
    if (input.current === document.activeElement && typed.current === null) input.current?.select();
  }, [text]);
  // Scrolling far away removes the cell without a blur.
  useLayoutEffect(() => () => commit.current(), []);

  /** @param {KeyboardEvent} event */
  const onKeyDown = (event) => {
    if (event.isComposing) return;
    if (event.key === "Escape" && (typed.current !== null || error)) {
      type(null);
      return on.onDiscard();
    }
    if (["Enter", "ArrowUp", "ArrowDown"].includes(event.key)) {
      event.preventDefault();
      commit.current();
    }
    on.onNavigate(event);
  };

  /** @param {ClipboardEvent} event */
  const onPaste = (event) => {
    const pasted = event.clipboardData?.getData("text/plain") ?? "";
    if (!/\t|[\r\n]./.test(pasted)) return;
    event.preventDefault();
    type(null);
    on.onPasteCells(pasted);
  };

  return (
    <td>
      <input
        ref={input}
        data-cell={place}
        data-typing={String(typed.current !== null)}
        aria-label={label}
        aria-invalid={Boolean(error)}
        aria-describedby="cell-help"
        title={error}
        autocomplete="off"
        spellcheck={false}
        placeholder={placeholder}
        value={typed.current ?? text}
        onInput={({ currentTarget }) => type(currentTarget.value)}
        onBlur={() => commit.current()}
        onFocus={({ currentTarget }) => {
          currentTarget.select();
          on.onFocus();
        }}
        onKeyDown={onKeyDown}
        onPaste={onPaste}
      />
    </td>
  );
}
