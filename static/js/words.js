// Numbers, dates and names as the page writes them.

/** @param {Intl.DateTimeFormatOptions} options */
function dateFormat(options) {
  /** @type {Intl.DateTimeFormat | undefined} */
  let format;
  return (/** @type {string} */ day) => {
    // A bare date parses as UTC; formatting in UTC too keeps the time zone out of it.
    format ??= new Intl.DateTimeFormat("en-GB", { ...options, timeZone: "UTC" });
    return format.format(new Date(day));
  };
}

export const longDate = dateFormat({ day: "numeric", month: "short", year: "numeric" });
export const shortDate = dateFormat({ day: "numeric", month: "short" });
export const monthOf = dateFormat({ month: "short", year: "numeric" });

/** @param {Task} task */
export const labelOf = (task) => task.name || task.id;

/** @param {Task} task */
export const titleOf = (task) => task.name || `Task ${task.id}`;

/**
 * @param {number} time
 * @param {Days} days
 */
export const startText = (time, days) => (days?.[time] ? longDate(days[time]) : String(time));

/**
 * A finish falls at the end of the day before it.
 * @param {number} time
 * @param {Days} days
 */
export function finishText(time, days) {
  const day = days?.[Math.max(time - 1, 0)];
  return day ? longDate(day) : String(time);
}

/**
 * @param {{start: number, finish: number}} span
 * @param {Days} days
 */
export function spanTexts({ start, finish }, days) {
  return [(finish > start ? startText : finishText)(start, days), finishText(finish, days)];
}

/**
 * @param {number} count
 * @param {string} noun
 */
export const counted = (count, noun) =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/**
 * @param {number} amount
 * @param {Project} project
 */
export const lengthText = (amount, project) => counted(amount, project.calendar ? "day" : "unit");

/**
 * @param {Mode} mode
 * @param {Project} project
 */
export function demandsText(mode, project) {
  return project.resources
    .flatMap(({ name }, k) => (mode.demands[k] ? [`${name} ${mode.demands[k]}`] : []))
    .join(", ");
}

/** Python's causes begin in lower case, to follow a file name. @param {string} text */
export const sentence = (text) => text.charAt(0).toUpperCase() + text.slice(1);
