import { changeCalendar, rename, WORKING_WEEK } from "../state/editing.js";
import { longDate } from "../words.js";

const WEEKDAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
// A year is typed digit by digit, and the years on the way to it must not count.
const DATES = { min: "1900-01-01", max: "2999-12-31" };

/** @param {(old: Calendar) => Partial<Calendar>} change */
const amend = (change) => changeCalendar((old) => old && { ...old, ...change(old) });

/** @param {{project: Project}} props */
export function CalendarForm({ project: { name, calendar } }) {
  /** @param {{currentTarget: HTMLInputElement}} event */
  const setStart = ({ currentTarget: { value: start, validity } }) => {
    if (!start || !validity.valid) return;
    changeCalendar((old) => ({ weekdays: WORKING_WEEK, holidays: [], ...old, start }));
  };
  return (
    <div class="sheet stack form">
      <label class="field">
        Project name
        <input
          key={name}
          defaultValue={name}
          onChange={({ currentTarget }) => rename(currentTarget.value)}
        />
      </label>
      <div class="row">
        <label class="field">
          Start date
          <input
            type="date"
            {...DATES}
            ref={(input) => {
              if (input && input !== document.activeElement) input.value = calendar?.start ?? "";
            }}
            onChange={setStart}
          />
        </label>
        {calendar && (
          <button type="button" onClick={() => changeCalendar(() => null)}>
            Use no dates
          </button>
        )}
      </div>
      {calendar ? (
        <WorkingDays calendar={calendar} />
      ) : (
        <p class="hint">
          With a start date, durations count working days, and the chart and exports show dates.
        </p>
      )}
    </div>
  );
}

/** @param {{calendar: Calendar}} props */
function WorkingDays({ calendar: { weekdays, holidays } }) {
  /** @param {number} day */
  const toggle = (day) =>
    amend((old) => ({
      weekdays: old.weekdays.includes(day)
        ? old.weekdays.filter((each) => each !== day)
        : [...old.weekdays, day],
    }));
  /** @param {import("preact").TargetedSubmitEvent<HTMLFormElement>} event */
  const addHoliday = (event) => {
    event.preventDefault();
    const day = String(new FormData(event.currentTarget).get("day"));
    amend((old) => ({ holidays: [...old.holidays, day] }));
  };
  return (
    <>
      <fieldset class="row">
        <legend>Working days</legend>
        {WEEKDAYS.map((title, n) => (
          <label class="check" key={title}>
            <input
              type="checkbox"
              checked={weekdays.includes(n + 1)}
              disabled={weekdays.length === 1 && weekdays[0] === n + 1}
              onChange={() => toggle(n + 1)}
            />
            {title}
          </label>
        ))}
      </fieldset>
      <form class="row" onSubmit={addHoliday}>
        <label class="field">
          Holiday
          <input type="date" name="day" required {...DATES} />
        </label>
        <button type="submit">Add holiday</button>
        {holidays.map((day) => (
          <button
            type="button"
            key={day}
            class="badge"
            aria-label={`Remove ${longDate(day)}`}
            onClick={() =>
              amend((old) => ({ holidays: old.holidays.filter((each) => each !== day) }))
            }
          >
            {longDate(day)} ×
          </button>
        ))}
      </form>
      <p class="hint">
        Deadlines, "not before" dates and leave move along with the start date, and keep their dates
        when working days change.
      </p>
    </>
  );
}
