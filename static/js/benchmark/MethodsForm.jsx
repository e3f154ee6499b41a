import { aboutMethod, isAnytime, METHODS } from "../methods.js";
import { LISTS, listOf, weighs } from "./form.js";
import { form, running } from "./study.js";

/** @param {Partial<Bench.Form>} changes */
function change(changes) {
  form.value = { ...form.value, ...changes };
}

export function MethodsForm() {
  const { methods, fbi, controls } = form.value;
  /** @param {string} method */
  const toggle = (method) =>
    change({
      methods: Object.keys(METHODS).filter((each) => methods.includes(each) !== (each === method)),
    });
  return (
    <fieldset class="stack" disabled={running.value !== null}>
      <h2>Methods</h2>
      <div class="methods">
        {Object.entries(METHODS).map(([method, title]) => (
          <label class="check" key={method} title={aboutMethod(method)}>
            <input
              type="checkbox"
              checked={methods.includes(method)}
              onChange={() => toggle(method)}
            />
            {title}
          </label>
        ))}
        <label
          class="check"
          title="The ranking reversed and shuffled, and other numbers of weightings"
        >
          <input
            type="checkbox"
            disabled={!weighs(form.value)}
            checked={controls}
            onChange={() => change({ controls: !controls })}
          />
          Controls for the ranking
        </label>
      </div>
      <div class="lists">
        <List name="schedules" />
        <List name="seconds" />
        <List name="seeds" />
        <label
          class="stacked"
          title="Forward-backward improvement, after a rule has built its schedule"
        >
          Improvement (FBI)
          <select
            value={fbi}
            disabled={methods.every(isAnytime)}
            onChange={(event) =>
              change({ fbi: /** @type {typeof fbi} */ (event.currentTarget.value) })
            }
          >
            <option value="with">With</option>
            <option value="without">Without</option>
            <option value="both">With and without</option>
          </select>
        </label>
        <List name="weightings" />
        <List name="weights" />
      </div>
      <p class="hint">
        Each budget, seed and number of weightings is a run of its own. Budgets are for the two
        searches. Weightings are for ranked resources: the paper's three, then seeded random ones.
      </p>
    </fieldset>
  );
}

/** @param {{name: import("./form.js").ListName}} props */
function List({ name }) {
  const { label, example, applies } = LISTS[name];
  return (
    <label class="stacked">
      {label}
      <input
        placeholder={`e.g. ${example}`}
        value={form.value[name]}
        disabled={!applies(form.value)}
        aria-invalid={!listOf(form.value, name)}
        onInput={({ currentTarget }) => change({ [name]: currentTarget.value })}
      />
    </label>
  );
}
