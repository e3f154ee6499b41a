import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT } from "../../tools/setup/shell.js";
import { renderPage } from "../../tools/site/manual/markdown.js";
import { renderPages } from "../../tools/site/manual/pages.js";

test("a link into the repository goes to the source's address, or is plain text", () => {
  const markdown = "[licence](../LICENSE), [start](README.md#files)";
  const start = '<a href="index.html#files">start</a>';
  assert.equal(renderPage(markdown).html, `<p>licence, ${start}</p>\n`);
  assert.equal(
    renderPage(markdown, "https://example.org/ours").html,
    `<p><a href="https://example.org/ours/blob/HEAD/LICENSE">licence</a>, ${start}</p>\n`,
  );
});

test("every link of the built manual leads to a heading, a page or a file", () => {
  const pages = renderPages();
  const places = new Set(
    pages.flatMap(({ name, headings }) => [name, ...headings.map(({ id }) => `${name}#${id}`)]),
  );
  const links = pages.flatMap(({ name, html }) =>
    [...html.matchAll(/ (?:href|src)="(?!https?:)([^"]*)"/g)].map(([, to]) =>
      decodeURI(to.startsWith("#") ? name + to : to),
    ),
  );
  assert.ok(links.includes("tutorial.ipynb"));
  assert.deepEqual(
    links.filter((to) => !places.has(to) && !existsSync(join(ROOT, "docs", to))),
    [],
  );
});
