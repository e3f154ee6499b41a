// Whatever the user brings, told apart by Python: projects, archives, bounds and schedules.
import { signal } from "@preact/signals";
import { InputError } from "../solver/python-worker.js";
import { ask } from "../solver/retry.js";
import { describe, notice, report } from "../state/notice.js";
import { bestKnown, dialog, plan, project, view } from "../state/signals.js";
import { isLatest, newTicket, openProject, showForeign } from "../state/workspace.js";
import { counted } from "../words.js";
import { InstancesDialog } from "./InstancesDialog.jsx";
import { OpenDialog } from "./OpenDialog.jsx";
import { QuestionDialog } from "./QuestionDialog.jsx";
import { bestKnownOf, boundsTables, shelve } from "./shelf.js";

/** @typedef {"project" | "schedule"} Intent */

const MAX_FILE_MEGABYTES = 50;
const LINES_AROUND = 2;
const MOST_EDITABLE_BYTES = 2 ** 20;

/** The name of what is being read. */
export const reading = signal(/** @type {string | null} */ (null));
export const fileInput = {
  element: /** @type {HTMLInputElement | null} */ (null),
  intent: /** @type {Intent} */ ("project"),
};

/** @param {Intent} intent */
export function chooseFiles(intent = "project") {
  fileInput.intent = intent;
  fileInput.element?.click();
}

/** @param {string} text */
export function openText(text, name = "Pasted text") {
  const link = text.trim().match(/^\w+:\/\/\S*(#v\d+\.\S*)$/);
  if (!link) return openFiles([new File([text], name)]);
  dialog.value = null;
  location.hash = link[1];
}

/**
 * @param {File[]} files
 * @param {Intent} intent
 */
export async function openFiles(files, intent = "project") {
  const ticket = newTicket();
  dialog.value = null;
  const what = files.length > 1 ? counted(files.length, "file") : files[0].name;
  reading.value = what;
  try {
    const { found, tables, problems } = await gather(files);
    notice.value = null;
    if (found.length === 1 && (view.peek() !== "benchmark" || intent === "schedule")) {
      await openOne(found[0], ticket, intent);
    } else if (found.length) {
      shelve(found);
      if (view.peek() !== "benchmark" && isLatest(ticket)) dialog.value = <InstancesDialog />;
    } else if (tables.length) {
      await applyBounds();
    } else if (!problems.length) {
      problems.push(`${what} holds no files.`);
    }
    if (problems.length) notice.value = { kind: "error", text: problems.slice(0, 3).join(" ") };
  } catch (error) {
    report(error);
  } finally {
    if (reading.peek() === what) reading.value = null;
  }
}

/**
 * @param {NamedBytes} file
 * @param {number} ticket
 * @param {Intent} intent
 * @param {object} options answers to the reader's questions
 */
export async function openOne(file, ticket = newTicket(), intent = "project", options = {}) {
  const { name, data } = file;
  try {
    if (intent === "schedule") {
      const checked = project.peek();
      const tasks = await ask("files.open_schedule", { name, options, project: checked }, { data });
      if (project.peek() === checked) await showForeign(tasks);
    } else {
      const opened = await ask("files.open_project", { name, options }, { data });
      await openProject(ticket, opened, { bestKnown: (await bestKnownOf([name])).get(name) });
    }
  } catch (error) {
    if (!isLatest(ticket)) return;
    if (!(error instanceof InputError)) return report(error);
    const { kind, option } = error.details;
    if (kind === "ScheduleOnly") return void (await openOne(file, ticket, "schedule", options));
    if (!option) return await pointAt(error, file, options);
    /** @param {unknown} answer */
    const onAnswer = (answer) =>
      openOne(file, newTicket(), intent, { ...options, [option]: answer });
    dialog.value = <QuestionDialog key={option} question={error} onAnswer={onAnswer} />;
  }
}

/** @param {File[]} files */
async function gather(files) {
  /** @type {{found: NamedBytes[], tables: NamedBytes[], problems: string[]}} */
  const all = { found: [], tables: [], problems: [] };
  for (const file of files) {
    try {
      if (file.size > MAX_FILE_MEGABYTES * 2 ** 20) {
        all.problems.push(`${file.name} is too large: the limit is ${MAX_FILE_MEGABYTES} MB.`);
        continue;
      }
      const data = new Uint8Array(await file.arrayBuffer());
      /** @type {Map<string, NamedBytes & {bounds: boolean}>} */
      const members = new Map();
      /** @type {(member: {name: string, bounds: boolean}, data: Uint8Array) => void} */
      const onEvent = (member, data) => members.set(member.name, { ...member, data });
      await ask("files.members", { name: file.name }, { data, onEvent });
      for (const member of members.values()) {
        if (member.bounds) await bestKnownOf([], [member]);
        (member.bounds ? all.tables : all.found).push(member);
      }
    } catch (error) {
      const unreadable = error instanceof DOMException;
      all.problems.push(
        unreadable ? `${file.name} cannot be read. Is it a folder?` : describe(error),
      );
    }
  }
  boundsTables.value = [...boundsTables.value, ...all.tables];
  return all;
}

async function applyBounds() {
  const name = plan.peek()?.project.name ?? "";
  const makespan = (await bestKnownOf([name])).get(name);
  if (makespan !== undefined) bestKnown.value = makespan;
  const text =
    makespan === undefined
      ? "That is a table of bounds. Open one of its instances to see its best known makespan."
      : `That is a table of bounds. The best known makespan of ${name} is ${makespan}.`;
  notice.value = { kind: "info", text };
}

/**
 * @param {InputError} error
 * @param {NamedBytes} file
 * @param {object} options
 */
async function pointAt(error, { name, data }, options) {
  const { line } = error.details;
  /** @type {string | null} */
  const text = await ask("files.text", { options }, { data }).catch(() => null);
  const first = Math.max((line ?? 0) - 1 - LINES_AROUND, 0);
  const excerpt = (line && text ? text.split("\n", line + LINES_AROUND) : [])
    .slice(first)
    .map((each, n) => ({
      number: first + n + 1,
      text: each.slice(0, 200),
      culprit: first + n + 1 === line,
    }));
  const edit = () => {
    dialog.value = <OpenDialog mend={{ name, text: text ?? "", line }} />;
  };
  const editable = text && data.length < MOST_EDITABLE_BYTES;
  const action = editable ? { label: "Mend the text", run: edit } : undefined;
  notice.value = { kind: "error", text: describe(error), excerpt, action };
}
