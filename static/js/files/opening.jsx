// Whatever the user brings, told apart by Python: projects, archives, bounds and schedules.

import { InputError } from "../solver/python-worker.js";
import { ask } from "../solver/retry.js";
import { describe, report } from "../state/notice.js";
import { act, state } from "../state/store.js";
import { newRequest, openProject, showForeign } from "../state/workspace.js";
import { counted } from "../words.js";
import { bestKnownOf, boundsTables, shelve } from "./shelf.js";

/** @typedef {"project" | "schedule"} Intent */

const MAX_FILE_MEGABYTES = 50;
const LINES_AROUND = 2;
const MOST_EDITABLE_BYTES = 2 ** 20;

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
  act.dialogClosed();
  location.hash = link[1];
}

/**
 * @param {File[]} files
 * @param {Intent} intent
 */
export async function openFiles(files, intent = "project") {
  const request = newRequest();
  const what = files.length > 1 ? counted(files.length, "file") : files[0].name;
  act.readingBegan(what);
  try {
    const { found, tables, problems } = await gather(files);
    act.noticeDismissed();
    if (found.length === 1 && (state.view !== "benchmark" || intent === "schedule")) {
      await openOne(found[0], request, intent);
    } else if (found.length) {
      shelve(found);
      if (state.view !== "benchmark" && !request.aborted) act.dialogOpened("instances");
    } else if (tables.length) {
      await applyBounds();
    } else if (!problems.length) {
      problems.push(`${what} holds no files.`);
    }
    if (problems.length) act.notified({ kind: "error", text: problems.slice(0, 3).join(" ") });
  } catch (error) {
    report(error);
  } finally {
    act.readingEnded(what);
  }
}

/**
 * @param {NamedBytes} file
 * @param {AbortSignal} request
 * @param {Intent} intent
 * @param {object} options answers to the reader's questions
 */
export async function openOne(file, request = newRequest(), intent = "project", options = {}) {
  const { name, data } = file;
  try {
    if (intent === "schedule") {
      const checked = state.project;
      const tasks = await ask("files.open_schedule", { name, options, project: checked }, { data });
      if (state.project === checked) await showForeign(tasks);
    } else {
      const opened = await ask("files.open_project", { name, options }, { data });
      await openProject(request, opened, { bestKnown: (await bestKnownOf([name])).get(name) });
    }
  } catch (error) {
    if (request.aborted) return;
    if (!(error instanceof InputError)) return report(error);
    const { kind, option } = error.details;
    if (kind === "ScheduleOnly") return void (await openOne(file, request, "schedule", options));
    if (!option) return await pointAt(error, file, options);
    /** @param {unknown} answer */
    const onAnswer = (answer) =>
      openOne(file, newRequest(), intent, { ...options, [option]: answer });
    act.dialogOpened("question", { question: error, onAnswer });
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
  const name = state.plan?.project.name ?? "";
  const makespan = (await bestKnownOf([name])).get(name);
  if (makespan !== undefined) act.bestKnownFound(makespan);
  const text =
    makespan === undefined
      ? "That is a table of bounds. Open one of its instances to see its best known makespan."
      : `That is a table of bounds. The best known makespan of ${name} is ${makespan}.`;
  act.notified({ kind: "info", text });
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
    act.dialogOpened("open", { mend: { name, text: text ?? "", line } });
  };
  const editable = text && data.length < MOST_EDITABLE_BYTES;
  const action = editable ? { label: "Mend the text", run: edit } : undefined;
  act.notified({ kind: "error", text: describe(error), excerpt, action });
}
