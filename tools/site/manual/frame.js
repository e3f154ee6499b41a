// What stands around each page of the manual. Pages can be read without any script.
import { escaped } from "./markdown.js";

const POLICY =
  "default-src 'none'; script-src 'self'; connect-src 'self'; style-src 'self'; img-src 'self'; base-uri 'none'; form-action 'none'";

/**
 * @typedef {{name: string} & ReturnType<typeof import("./markdown.js").renderPage>} Page
 * @typedef {ReturnType<typeof import("./markdown.js").readContents>} Contents
 */

/**
 * @param {Page} page
 * @param {{contents: Contents, assets: string, source?: string}} manual
 */
export function framed(page, { contents, assets, source }) {
  const list = navigation(page, contents);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${escaped(page.headings[0]?.text ?? "Manual")} · Spanwise</title>
<link rel="icon" href="../icons/icon.svg" type="image/svg+xml">
<link rel="stylesheet" href="../${assets}manual.css">
<script type="module" src="../${assets}search.js"></script>
</head>
<body>
<header>
<a class="skip" href="#text">Skip to the text</a>
<a class="brand" href="index.html"><img src="../icons/icon.svg" alt="" width="22" height="22">Spanwise manual</a>
<input type="search" placeholder="Search the manual" aria-label="Search the manual">
${source ? `<a href="${escaped(source)}">Source</a>` : ""}
<a href="../">Open Spanwise</a>
</header>
<nav aria-label="Contents"><div class="wide">${list}</div><details><summary>Contents</summary>${list}</details></nav>
<main id="text">
<section class="found" aria-label="Search results" hidden><p role="status"></p><ol></ol></section>
<article>
${page.html}</article>
</main>
</body>
</html>
`;
}

/**
 * Every page, and under the open one its headings.
 * @param {Page} page
 * @param {Contents} contents
 */
function navigation(page, contents) {
  const headings = page.headings
    .filter(({ depth }) => depth === 2)
    .map(({ id, text }) => `<li><a href="#${id}">${escaped(text)}</a></li>`);
  /** @param {{title: string, href: string}} entry */
  const item = ({ title, href }) =>
    href === page.name
      ? `<li><a href="${href}" aria-current="page">${escaped(title)}</a><ul>${headings.join("")}</ul></li>`
      : `<li><a href="${href}">${escaped(title)}</a></li>`;
  return contents
    .map(({ title, pages }) => `<p>${escaped(title)}</p><ul>${pages.map(item).join("")}</ul>`)
    .join("\n");
}
