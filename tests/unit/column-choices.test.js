import assert from "node:assert/strict";
import { test } from "node:test";
import { answers, withRole } from "../../static/js/files/column-choices.js";

const preview = {
  is_guess: false,
  columns: [
    { role: "name", doubt: "" },
    { role: "duration", doubt: "" },
    { role: "demand", doubt: "holds numbers" },
    { role: "ignore", doubt: "" },
  ],
  roles: [
    { value: "duration", repeats: false },
    { value: "demand", repeats: true },
  ],
};
const guessed = preview.columns.map(({ role }) => role);

test("a role for one column moves, and others repeat", () => {
  const given = (role) => withRole(preview, guessed, 3, role).join(" ");
  assert.equal(given("duration"), "name ignore demand duration");
  assert.equal(given("demand"), "name duration demand demand");
});

test("only what was changed or asked about is an answer", () => {
  assert.deepEqual(answers(preview, guessed), { "#3": "demand" });
  assert.deepEqual(answers(preview, withRole(preview, guessed, 3, "duration")), {
    "#2": "ignore",
    "#3": "demand",
    "#4": "duration",
  });
  assert.equal(Object.keys(answers({ ...preview, is_guess: true }, guessed)).length, 3);
});
