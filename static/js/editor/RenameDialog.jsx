import { Dialog, submitted } from "../shell/Dialog.jsx";
import { editCells } from "../state/editing.js";
import { state } from "../state/store.js";

export function RenameDialog() {
  const rename = submitted((form) =>
    editCells([{ table: "project", row: "", column: "name", text: String(form.get("name")) }]),
  );
  return (
    <Dialog title="Rename the project">
      <form class="row" onSubmit={rename}>
        <input
          name="name"
          class="wide"
          aria-label="Project name"
          autocomplete="off"
          defaultValue={state.project?.name}
          onFocus={({ currentTarget }) => currentTarget.select()}
        />
        <button type="submit" class="primary">
          Rename
        </button>
      </form>
    </Dialog>
  );
}
