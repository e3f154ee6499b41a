import { Dialog, submitted } from "../shell/Dialog.jsx";
import { describe } from "../state/notice.js";
import { ProjectsDialog } from "./ProjectsDialog.jsx";

/** @type {Record<string, string>} */
const TITLES = {
  capacities: "How many of each resource?",
  date_order: "Which way are the dates written?",
  encoding: "Which text looks right?",
  start: "When does the project start?",
};

/**
 * What a reader or writer cannot know without asking.
 * @param {{question: import("../solver/python-worker.js").InputError, onAnswer: (answer: any) => void}} props
 */
export function QuestionDialog({ question, onAnswer }) {
  const { option = "", choices = [] } = question.details;
  if (option === "projects") return <ProjectsDialog choices={choices} onAnswer={onAnswer} />;
  const answer = submitted((form) => {
    const amounts = () => choices.map(({ value }, n) => [value, Number(form.get(`amount-${n}`))]);
    onAnswer(option === "capacities" ? Object.fromEntries(amounts()) : form.get("answer"));
  });
  return (
    <Dialog title={TITLES[option]}>
      <form class="stack" onSubmit={answer}>
        <p class="hint">{describe(question)}</p>
        {option === "start" ? (
          <label class="field">
            First day
            <input type="date" name="answer" max="9000-01-01" required />
          </label>
        ) : (
          choices.map(({ value, label, least }, n) =>
            option === "capacities" ? (
              <label class="field" key={value}>
                {value}
                <input
                  type="number"
                  name={`amount-${n}`}
                  min={least}
                  step="any"
                  max={1e9}
                  defaultValue={String(Math.max(Math.ceil(least), 1))}
                  required
                />
              </label>
            ) : (
              <label class="check" key={value}>
                <input type="radio" name="answer" value={value} required />
                {label}
              </label>
            ),
          )
        )}
        <div class="row">
          <button type="submit" class="primary">
            Continue
          </button>
        </div>
      </form>
    </Dialog>
  );
}
