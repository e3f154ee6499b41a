// docs/ as the site's manual.
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../setup/shell.js";
import { framed } from "./frame.js";
import { pageName, readContents, renderPage } from "./markdown.js";

const DOCS = join(ROOT, "docs");
const read = (/** @type {string} */ file) => readFileSync(join(DOCS, file), "utf8");

/**
 * @param {string} [source] the repository's address
 * @returns {import("./frame.js").Page[]}
 */
export function renderPages(source) {
  const files = readdirSync(DOCS).filter((file) => file.endsWith(".md"));
  return files.sort().map((file) => ({ name: pageName(file), ...renderPage(read(file), source) }));
}

/**
 * What the search looks through: the text under each heading.
 * @param {import("./frame.js").Page[]} pages
 */
export function searchableSections(pages) {
  return pages.flatMap(({ name, html, headings }) => {
    const [, ...bodies] = html.split(/<h\d id=.*?<\/h\d>/);
    return headings.map(({ id, text }, position) => ({
      id: `${name}#${id}`,
      page: headings[0].text,
      heading: text,
      html: bodies[position]
        .replace(/<[^>]*>/g, "")
        .replace(/\s+/g, " ")
        .trim(),
    }));
  });
}

/**
 * @param {string} folder
 * @param {import("./frame.js").Page[]} pages
 * @param {{assets: string, source?: string}} site `assets` is where its style and script are
 */
export function writeManual(folder, pages, site) {
  mkdirSync(folder, { recursive: true });
  cpSync(DOCS, folder, {
    recursive: true,
    filter: (path) => !/\.md$|\.ipynb_checkpoints$/.test(path),
  });
  const contents = readContents(read("README.md"));
  for (const page of pages) {
    writeFileSync(join(folder, page.name), framed(page, { contents, ...site }));
  }
}
