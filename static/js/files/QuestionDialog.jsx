import { Dialog, submitted } from "../shell/Dialog.jsx";
import { ProjectsDialog } from "./ProjectsDialog.jsx";
import { answersIn } from "./questions.js";

/** @type {Record<string, string>} */
const TITLES = {
  capacities: "How many of each resource?",
  date_order: "Which way are the dates written?",
  encoding: "Which text looks right?",
  start: "When does the project start?",
};

/**
 * All that a reader or writer cannot know without asking.
 * @param {{questions: Question[], onAnswer: (answers: ReadOptions) => void}} props
 */
export function QuestionDialog({ questions, onAnswer }) {
  const [{ option, choices }, ...others] = questions;
  if (option === "projects") {
    return <ProjectsDialog choices={choices} onAnswer={(projects) => onAnswer({ projects })} />;
  }
  return (
    <Dialog title={others.length ? "What the file leaves open" : TITLES[option]}>
      <form class="stack" onSubmit={submitted((form) => onAnswer(answersIn(form, questions)))}>
        {others.length ? <Questions questions={questions} /> : <Fields question={questions[0]} />}
        <div class="row">
          <button type="submit" class="primary">
            Continue
          </button>
        </div>
      </form>
    </Dialog>
  );
}

/** @param {{questions: Question[]}} props */
export function Questions({ questions }) {
  return (
    <>
      {questions.map((question) => (
        <fieldset key={question.option} class="stack question">
          <legend>{TITLES[question.option]}</legend>
          <Fields question={question} />
        </fieldset>
      ))}
    </>
  );
}

/** @param {{question: Question}} props */
function Fields({ question: { message, option, choices } }) {
  return (
    <>
      <p class="hint">{message}</p>
      {option === "start" && (
        <label class="field">
          First day
          <input type="date" name={option} max="9000-01-01" required />
        </label>
      )}
      {choices.map(({ value, label, least = 0 }, n) =>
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
            <input type="radio" name={option} value={value} required />
            {label}
          </label>
        ),
      )}
    </>
  );
}
