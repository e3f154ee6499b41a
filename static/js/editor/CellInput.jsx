import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Icon } from "../shell/Icon.jsx";
import { state } from "../state/store.js";

/**
 * An input whose text goes in on Enter or on leaving it. Escape gives up what was typed.
 * @param {object} props
 * @param {string} props.text
 * @param {(text: string) => void} props.onCommit
 * @param {() => void} [props.onDiscard] given while a refused text is shown
 * @param {(event: KeyboardEvent, field: {typing: boolean, commit: () => void}) => void} [props.onKey]
 * @param {import("preact").RefObject<HTMLInputElement | null>} [props.inputRef]
 * @param {Record<string, unknown>} props.attributes
 */
export function CellInput({ text, onCommit, onDiscard, onKey, inputRef, attributes }) {
  // The text in hand is a ref, so that a key right after the last letter never sees an older one.
  const typed = useRef(/** @type {string | null} */ (null));
  const [, redraw] = useState({});
  const own = useRef(/** @type {HTMLInputElement | null} */ (null));
  const input = inputRef ?? own;
  /** @param {string | null} value */
  const type = (value) => {
    typed.current = value;
    redraw({});
  };
  const { opening } = state;
  const commit = useRef(() => {});
  commit.current = () => {
    const value = typed.current;
    if (value === null) return;
    type(null);
    if ((value !== text || onDiscard) && opening === state.opening) onCommit(value);
  };
  // A cell's value may arrive after the cursor has; typing must still replace it.
  useLayoutEffect(() => {
    if (input.current === document.activeElement && typed.current === null) input.current?.select();
  }, [text]);
  // Not every browser reports a blur when the input is removed.
  useLayoutEffect(() => () => commit.current(), []);

  /** @param {import("preact").TargetedKeyboardEvent<HTMLInputElement>} event */
  const onKeyDown = (event) => {
    if (event.isComposing) return;
    const { key, currentTarget } = event;
    if (key === "Escape" && (typed.current !== null || onDiscard)) {
      event.preventDefault();
      return typed.current === null ? onDiscard?.() : type(null);
    }
    if (key === "F2") {
      type(currentTarget.value);
      return currentTarget.setSelectionRange(-1, -1);
    }
    const allSelected =
      currentTarget.selectionStart === 0 && currentTarget.selectionEnd === text.length;
    if (onKey) {
      onKey(event, { typing: typed.current !== null || !allSelected, commit: commit.current });
    } else if (key === "Enter") {
      commit.current();
    }
  };
  return (
    <input
      ref={input}
      data-typing={String(typed.current !== null)}
      autocomplete="off"
      spellcheck={false}
      value={typed.current ?? text}
      onInput={({ currentTarget }) => type(currentTarget.value)}
      onBlur={() => commit.current()}
      onKeyDown={onKeyDown}
      {...attributes}
    />
  );
}

/**
 * A button for the browser's own calendar, beside a field where the date can also be typed.
 * @param {{label: string, near: string | undefined, onPick: (day: string) => void}} props
 */
export function DatePicker({ label, near, onPick }) {
  const input = useRef(/** @type {HTMLInputElement | null} */ (null));
  const open = () => {
    if (!input.current) return;
    input.current.value = near ?? "";
    input.current.showPicker();
  };
  return (
    <span class="date-picker">
      <button
        type="button"
        class="quiet"
        tabIndex={-1}
        aria-label={`Pick ${label}`}
        // Safari would take the focus from the cell, and the button with it.
        onMouseDown={(event) => event.preventDefault()}
        onClick={open}
      >
        <Icon name="calendar" />
      </button>
      <input
        ref={input}
        type="date"
        tabIndex={-1}
        aria-hidden="true"
        min="1900-01-01"
        max="2999-12-31"
        onChange={({ currentTarget }) => onPick(currentTarget.value)}
      />
    </span>
  );
}
