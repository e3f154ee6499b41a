// The week and the days off of the project, a person or a task.
import { useId, useRef, useState } from "preact/hooks";
import { DatePicker } from "../editor/CellInput.jsx";
import { CheckField, draftAt, Field } from "../editor/Field.jsx";
import { weekOf } from "../moments.js";
import { Listing } from "../panels/Listing.jsx";
import { IconButton } from "../shell/Icon.jsx";
import { applyEdit, editCells, tryEdit } from "../state/editing.js";
import { longDate, WEEKDAYS } from "../words.js";
import { datesText, hoursText, workText } from "./day-texts.js";

/** @typedef {{project: Project, owner: Owner, own: WorkingTime | undefined}} Props */

const WORDS = {
  project: { title: "Holidays", add: "Add holiday", example: "Easter" },
  resources: { title: "Leave", add: "Add leave", example: "Skiing" },
  tasks: { title: "Days off", add: "Add days off", example: "Site closed" },
};

/** @param {Props} props */
export function WorkingTimeForm({ project, owner, own }) {
  const { calendar } = project;
  if (!calendar) return null;
  return (
    <>
      <section class="week">
        <h3>Working week</h3>
        <Week calendar={calendar} owner={owner} own={own} />
      </section>
      <section class="special-days">
        <h3>{WORDS[owner.table].title}</h3>
        <Listing
          class="days"
          items={(own?.exceptions ?? []).toSorted((a, b) => (a.first < b.first ? -1 : 1))}
          show={(days) => <Days owner={owner} days={days} />}
        />
        <NewDays owner={owner} near={calendar.start} />
      </section>
    </>
  );
}

/** @param {{calendar: Calendar} & Omit<Props, "project">} props */
function Week({ calendar, owner, own }) {
  const usual = weekOf(calendar);
  const week = own?.week ?? usual;
  const aWorkingDay = [...week, ...usual].find((shifts) => shifts.length) ?? [];
  return (
    <div class="form">
      {WEEKDAYS.map((day, n) => {
        const place = { ...owner, column: day.toLowerCase() };
        const works = Boolean(draftAt(place)?.text ?? week[n].length);
        const text = works ? "" : hoursText(usual[n].length ? usual[n] : aWorkingDay);
        const label = (
          <label class="check">
            <input
              type="checkbox"
              checked={works}
              onChange={() => editCells([{ ...place, text }])}
            />
            {day}
          </label>
        );
        return (
          <Field
            key={day}
            {...{ owner, label }}
            column={place.column}
            text={hoursText(week[n])}
            placeholder="Off"
          />
        );
      })}
      {owner.table !== "project" && (own?.week || own?.project_holidays === false) && (
        <>
          <CheckField
            owner={owner}
            column="project_holidays"
            text={own.project_holidays === false ? "no" : "yes"}
          />
          <p>
            <button
              type="button"
              class="link"
              onClick={() => editCells([{ ...owner, column: "week", text: "" }])}
            >
              Use the project's week
            </button>
          </p>
        </>
      )}
    </div>
  );
}

/** @param {{owner: Owner, days: SpecialDays}} props */
function Days({ owner, days }) {
  const { first, last = null, name = "" } = days;
  const remove = () => applyEdit({ kind: "remove_special_days", ...owner, first, last, name });
  return (
    <>
      <span>
        {datesText(days)}{" "}
        <span class="hint">{[name, workText(days)].filter(Boolean).join(", ")}</span>
      </span>
      <IconButton name="close" label={`Remove ${longDate(first)}`} onClick={remove} />
    </>
  );
}

/** @param {{owner: Owner, near: string}} props */
function NewDays({ owner, near }) {
  const [cause, setCause] = useState(/** @type {string | null} */ (null));
  const [picked, setPicked] = useState(near);
  const repeats = useId();
  const { add, example } = WORDS[owner.table];
  /** @param {import("preact").TargetedSubmitEvent<HTMLFormElement>} event */
  const submit = async (event) => {
    event.preventDefault();
    const form = event.currentTarget;
    const read = () =>
      ["first", "last", "name", "hours", "repeat"].map((key) =>
        String(new FormData(form).get(key)),
      );
    const sent = read();
    const [first, last, name, hours, repeat] = sent;
    const refusal = await tryEdit({
      kind: "add_special_days",
      ...owner,
      first,
      last,
      name,
      hours,
      repeat,
    });
    setCause(refusal);
    // The next entry may be under way already.
    if (!refusal && String(read()) === String(sent)) form.reset();
  };
  return (
    <form class="new-days" onSubmit={submit}>
      <DayInput
        label="First day"
        name="first"
        placeholder="12 Feb"
        near={picked}
        onPick={setPicked}
      />
      <DayInput
        label="Last day"
        name="last"
        placeholder="The same"
        near={picked}
        onPick={setPicked}
      />
      <label class="stacked">
        Called
        <input name="name" autocomplete="off" placeholder={example} />
      </label>
      <details>
        <summary>Repeat, or work other hours</summary>
        <label class="stacked">
          Repeats
          <input name="repeat" list={repeats} autocomplete="off" placeholder="every year" />
          <datalist id={repeats}>
            <option value="every year" />
            <option value="every 2 weeks on Fri" />
            <option value="every month on day 15" />
            <option value="every year on last Mon in May" />
          </datalist>
        </label>
        <label class="stacked">
          Hours, if these days are worked
          <input name="hours" autocomplete="off" placeholder="8-12, or Mon-Thu 7-15 / Fri off" />
        </label>
      </details>
      {cause && (
        <p class="cause" role="alert">
          {cause}
        </p>
      )}
      <p>
        <button type="submit">{add}</button>
      </p>
    </form>
  );
}

/** @param {{label: string, name: string, placeholder: string, near: string, onPick: (day: string) => void}} props */
function DayInput({ label, name, placeholder, near, onPick }) {
  const id = useId();
  const input = useRef(/** @type {HTMLInputElement | null} */ (null));
  /** @param {string} day */
  const pick = (day) => {
    if (input.current) input.current.value = day && longDate(day);
    if (day) onPick(day);
  };
  return (
    <div class="stacked">
      <label for={id}>{label}</label>
      <span class="entry">
        <input ref={input} autocomplete="off" {...{ id, name, placeholder }} />
        <DatePicker label="a date" near={near} onPick={pick} />
      </span>
    </div>
  );
}
