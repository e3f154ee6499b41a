import { useLayoutEffect, useRef } from "preact/hooks";
import { act } from "../state/store.js";

/** @param {{title: string, children: import("preact").ComponentChildren}} props */
export function Dialog({ title, children }) {
  const element = useRef(/** @type {HTMLDialogElement | null} */ (null));
  useLayoutEffect(() => {
    const opened = element.current;
    opened?.showModal();
    // Closing before removal gives the focus back to whatever opened it.
    return () => opened?.close();
  }, []);
  return (
    <dialog ref={element} aria-labelledby="dialog-title" closedby="any" onCancel={close}>
      <h2 id="dialog-title">{title}</h2>
      <div class="stack">{children}</div>
      <button type="button" class="quiet close" aria-label="Close" onClick={close}>
        ×
      </button>
    </dialog>
  );
}

function close() {
  act.dialogClosed();
}

/**
 * A submit handler that closes the dialog and passes on the form's values.
 * @param {(form: FormData) => void} use
 */
export const submitted = (use) => (/** @type {SubmitEvent} */ event) => {
  event.preventDefault();
  const form = new FormData(/** @type {HTMLFormElement} */ (event.currentTarget));
  close();
  use(form);
};
