import { useSignal } from "@preact/signals";
import { Dialog, submitted } from "../shell/Dialog.jsx";

/**
 * The projects of a file that holds several.
 * @param {{choices: {value: string, label: string}[], onAnswer: (names: string[]) => void}} props
 */
export function ProjectsDialog({ choices, onAnswer }) {
  const picked = useSignal(/** @type {string[]} */ ([]));
  const count = picked.value.length;
  /** @type {(name: string, isPicked: boolean) => void} */
  const pick = (name, isPicked) => {
    picked.value = isPicked ? [...picked.value, name] : picked.value.filter((n) => n !== name);
  };
  return (
    <Dialog title="Which project?">
      <form class="stack" onSubmit={submitted(() => onAnswer(picked.value))}>
        <p class="hint">
          This file holds {choices.length} projects. Those that you open together share their people
          and machines.
        </p>
        {choices.map(({ value, label }) => (
          <label class="check" key={value}>
            <input type="checkbox" onChange={(event) => pick(value, event.currentTarget.checked)} />
            {label}
          </label>
        ))}
        <div class="row">
          <button type="submit" class="primary" disabled={!count}>
            {count > 1 ? `Open ${count} together` : "Open"}
          </button>
          <button type="button" onClick={() => onAnswer(choices.map(({ value }) => value))}>
            Open all together
          </button>
        </div>
      </form>
    </Dialog>
  );
}
