import { useState } from "preact/hooks";
import { Dialog } from "../shell/Dialog.jsx";
import { usePages } from "../shell/pages.jsx";
import { act } from "../state/store.js";
import { counted } from "../words.js";
import { openOne } from "./opening.jsx";
import { instances } from "./shelf.js";

export function InstancesDialog() {
  const [filter, setFilter] = useState("");
  const matching = instances.value.filter(({ name }) =>
    name.toLowerCase().includes(filter.toLowerCase()),
  );
  const { shown, pager } = usePages(matching, 600);
  const benchmark = () => {
    act.dialogClosed();
    act.viewPicked("benchmark");
  };
  /** @param {NamedBytes} file */
  const open = (file) => {
    act.dialogClosed();
    openOne(file);
  };
  return (
    <Dialog title={`Pick one of ${counted(instances.value.length, "instance")}`}>
      <div class="row">
        <input
          type="search"
          aria-label="Filter by name"
          placeholder="Filter by name"
          onInput={(event) => setFilter(event.currentTarget.value)}
        />
        <button type="button" onClick={benchmark}>
          Benchmark them all
        </button>
      </div>
      <ul class="choices columns">
        {shown.map((file) => (
          <li key={file}>
            <button type="button" class="choice" onClick={() => open(file)}>
              {file.name}
            </button>
          </li>
        ))}
      </ul>
      {pager}
    </Dialog>
  );
}
