// Re-planning: keep a baseline, say where the work stands, and see what has moved.
import { TASK_TEXTS } from "../editor/cell-texts.js";
import { Field } from "../editor/Field.jsx";
import { momentAt, today } from "../moments.js";
import { applyEdit, editCells } from "../state/editing.js";
import { lastFinish } from "../state/plan.js";
import { outline } from "../state/rows.js";
import { state } from "../state/store.js";
import { asWorkingTime, counted, endText, statedText, titleOf } from "../words.js";
import { Listing } from "./Listing.jsx";
import { TaskLink } from "./TaskLine.jsx";

/** @type {Owner} */
const PROJECT = { table: "project", row: "" };

/** @param {{plan: Plan}} props */
export function Replan({ plan }) {
  const { baseline, status_date: status } = plan.project;
  return (
    <>
      <Baseline plan={plan} />
      <StatusDate plan={plan} />
      {baseline && status !== undefined && (
        <WorkDue plan={plan} baseline={baseline} status={status} />
      )}
      {baseline && <WhatChanged project={plan.project} />}
    </>
  );
}

/** @param {{plan: Plan}} props */
function Baseline({ plan }) {
  const { baseline } = plan.project;
  return (
    <section>
      <h2>Baseline</h2>
      <p class={baseline ? "" : "hint"}>
        {baseline
          ? `The saved plan ${plan.timeline ? "finishes on" : "takes"} ${endText(lastFinish(baseline), plan)}.`
          : "Save the plan as it stands, to see later what has moved."}
      </p>
      <div class="row">
        <button
          type="button"
          disabled={!plan.result || !plan.placements?.length}
          onClick={() => applyEdit({ kind: "save_baseline" })}
        >
          {baseline ? "Save this plan instead" : "Save as baseline"}
        </button>
        {baseline && (
          <button type="button" class="quiet" onClick={() => applyEdit({ kind: "clear_baseline" })}>
            Clear
          </button>
        )}
      </div>
    </section>
  );
}

/** @param {{plan: Plan}} props */
function StatusDate({ plan }) {
  const { calendar, status_date: status } = plan.project;
  const day = status === undefined ? undefined : momentAt(plan.timeline, status, false)?.day;
  const underWay = calendar && calendar.start <= today();
  return (
    <section>
      <h2>Where the work stands</h2>
      <div class="form">
        <Field
          owner={PROJECT}
          column="status_date"
          text={status === undefined ? "" : statedText(status, plan, false)}
          placeholder={calendar ? "Such as 12 Feb" : "Days from the start"}
          near={calendar ? (day ?? (underWay ? today() : calendar.start)) : undefined}
        />
      </div>
      <p class="hint">
        Work that is not done is planned from that day on.{" "}
        {underWay && day !== today() && (
          <button
            type="button"
            class="link"
            onClick={() => editCells([{ ...PROJECT, column: "status_date", text: today() }])}
          >
            Use today
          </button>
        )}
      </p>
    </section>
  );
}

/** @param {{plan: Plan, baseline: Placement[], status: number}} props */
function WorkDue({ plan, baseline, status }) {
  const begun = baseline.filter(({ start, finish }) => start < status || finish === status);
  const ids = new Set(begun.map(({ id }) => id));
  const due = plan.project.tasks.filter(({ id, progress }) => progress || ids.has(id));
  if (!due.length) return null;
  return (
    <section>
      <h2>How far did these get?</h2>
      <Listing
        class="form due"
        items={due}
        show={(task) => (
          <Field
            owner={{ table: "tasks", row: task.id }}
            column="percent"
            label={titleOf(task)}
            text={TASK_TEXTS.percent(task, plan)}
            placeholder="0%"
          />
        )}
      />
      {due.some(({ progress }) => !progress) && (
        <div class="row">
          <button type="button" onClick={() => applyEdit({ kind: "went_as_planned" })}>
            {due.some(({ progress }) => progress)
              ? "The rest went as planned"
              : "All went as planned"}
          </button>
        </div>
      )}
    </section>
  );
}

/** @param {{project: Project}} props */
function WhatChanged({ project }) {
  const { finish, moved = [], added = [], removed = 0 } = state.changes ?? {};
  /** @param {Shift} shift */
  const by = ({ by, later }) => `${asWorkingTime(by, project)} ${later ? "later" : "sooner"}`;
  const listed = moved.filter(({ id }) => outline(project).positions.has(id));
  return (
    <section data-testid="changes">
      <h2>What changed</h2>
      <p role="status">
        {!finish && "Comparing…"}
        {finish?.by && (
          <>
            <b>The finish is {by(finish)}:</b> {finish.now}, not {finish.was}.
          </>
        )}
        {finish && !finish.by && <b>The finish holds.</b>}{" "}
        {finish && (moved.length ? `${counted(moved.length, "task")} moved.` : "No task moved.")}{" "}
        {removed > 0 && `${counted(removed, "task")} went.`}
      </p>
      <Listing
        class="moves"
        items={listed}
        show={(move) => (
          <>
            <TaskLink project={project} id={move.id} />{" "}
            <span class={move.later ? "later" : "sooner"}>{by(move)}</span>
            <span class="hint">
              {move.end === "finish" ? "Ends" : "Starts"} {move.now}, not {move.was}
            </span>
          </>
        )}
      />
      <Listing
        class="moves"
        items={added}
        show={(id) => [
          <TaskLink key={id} project={project} id={id} />,
          " ",
          <span key="new">new</span>,
        ]}
      />
    </section>
  );
}
