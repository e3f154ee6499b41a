import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { deflateSync, inflateSync } from "node:zlib";
import { decodeFragment, LinkError } from "../../static/js/share/decode.js";

const stored = (version) =>
  JSON.parse(readFileSync(new URL(`../stored/link-${version}.json`, import.meta.url), "utf8"));

for (const version of [1, 2]) {
  test(`a version ${version} link reads as Python reads it`, async () => {
    const { fragment, view, project: file, bars } = stored(version);
    const { schedule, ...project } = file;
    const found = await decodeFragment(fragment);
    assert.deepEqual(
      [found.project, found.placements, found.view],
      [project, bars ?? schedule, view],
    );
  });
}

test("a link holds the days for its first chart", async () => {
  const { timeline } = await decodeFragment(stored(2).fragment);
  assert.equal(timeline.first_day, "2027-03-01");
  assert.deepEqual(timeline.times.slice(0, 3), [0, 24, 48]);
  assert.deepEqual(timeline.days_off.slice(0, 4), [5, 6, 13, 16]);
  assert.deepEqual(timeline.time_off[0], [{ first: 8, last: 9, name: "Skiing" }]);
});

test("a drawing of the wrong shape is refused", async () => {
  const text = inflateSync(Buffer.from(stored(2).fragment.slice(3), "base64url")).toString();
  const packed = (columns) => `v2.${deflateSync(JSON.stringify(columns)).toString("base64url")}`;
  await decodeFragment(packed(JSON.parse(text)));
  for (const [part, key, junk] of [
    ["timeline", "unit", 0],
    ["timeline", "first_day", "soon"],
    ["timeline", "day_hours", "A"],
    ["timeline", "time_off", [[{ first: -1 }], [], []]],
    ["bars", "pauses", Array(7).fill("x")],
    ["tasks", "manual", [true]],
  ]) {
    const columns = JSON.parse(text);
    columns[part][key] = junk;
    await assert.rejects(decodeFragment(packed(columns)), LinkError, key);
  }
});
