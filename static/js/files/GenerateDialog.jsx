import { Dialog, submitted } from "../shell/Dialog.jsx";
import { ask } from "../solver/retry.js";
import { report } from "../state/notice.js";
import { newRequest, openProject } from "../state/workspace.js";

const PARAMETERS = [
  { name: "tasks", label: "Tasks", usual: 60, min: 1, max: 20_000, step: 1 },
  { name: "resources", label: "Resources", usual: 4, min: 0, max: 50, step: 1 },
  {
    name: "complexity",
    label: "Links a task (network complexity)",
    usual: 1.5,
    min: 1,
    max: 10,
    step: 0.1,
  },
  {
    name: "resource_factor",
    label: "Share of resources used (factor)",
    usual: 0.75,
    min: 0,
    max: 1,
    step: 0.05,
  },
  {
    name: "resource_strength",
    label: "Capacity, tight to ample (strength)",
    usual: 0.3,
    min: 0,
    max: 1,
    step: 0.05,
  },
  { name: "seed", label: "Seed", usual: 0, min: 0, max: 1e9, step: 1 },
];

export function GenerateDialog() {
  const generate = submitted((form) => {
    const request = newRequest();
    const parameters = PARAMETERS.map(({ name }) => [name, Number(form.get(name))]);
    ask("files.generated", Object.fromEntries(parameters))
      .then((project) => openProject(request, { project }))
      .catch(report);
  });
  return (
    <Dialog title="Generate a PSPLIB-like project">
      <form class="stack" onSubmit={generate}>
        {PARAMETERS.map(({ name, label, usual, ...range }) => (
          <label class="field" key={name}>
            {label}
            <input type="number" name={name} defaultValue={String(usual)} required {...range} />
          </label>
        ))}
        <div class="row">
          <button type="submit" class="primary">
            Generate
          </button>
        </div>
      </form>
    </Dialog>
  );
}
