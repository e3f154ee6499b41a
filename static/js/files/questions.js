// What a reader or writer asks, and the answers in a form.
import { describe } from "../state/notice.js";
import { sentence } from "../words.js";

/** @type {(error: import("../solver/python-worker.js").InputError) => Question[]} */
export function questionsIn(error) {
  const { option = "", choices = [], others = [] } = error.details;
  const further = others.map((each) => ({ ...each, message: sentence(each.message) }));
  return [{ message: describe(error), option, choices }, ...further];
}

/** @type {(form: FormData, questions: Question[]) => ReadOptions} */
export function answersIn(form, questions) {
  const answers = questions.map(({ option, choices }) => {
    const amounts = () => choices.map(({ value }, n) => [value, Number(form.get(`amount-${n}`))]);
    return [option, option === "capacities" ? Object.fromEntries(amounts()) : form.get(option)];
  });
  return Object.fromEntries(answers);
}
