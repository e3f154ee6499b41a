// The manual's search box. The text to search is fetched when something is first typed.
import MiniSearch from "minisearch";

const MOST_RESULTS = 20;
const EXCERPT = { before: 60, length: 220 };

/** @typedef {{id: string, page: string, heading: string, html: string}} Section */

const element = (/** @type {string} */ selector) =>
  /** @type {HTMLElement} */ (document.querySelector(selector));
const box = /** @type {HTMLInputElement} */ (element("input[type=search]"));

/** @type {Promise<MiniSearch> | undefined} */
let loading;

box.addEventListener("input", async () => {
  loading ??= loadIndex();
  try {
    const index = await loading;
    const found = index.search(box.value);
    const count = found.length === 1 ? "1 section matches" : `${found.length} sections match`;
    show(found.length ? `${count}.` : "Nothing matches.", found.slice(0, MOST_RESULTS));
  } catch {
    loading = undefined;
    show("The search could not be loaded. Check the connection, and type again.", []);
  }
});

// A result on this very page must find its heading in sight.
addEventListener("click", ({ target }) => {
  if (!(target instanceof Element && target.closest(".found a, nav a"))) return;
  box.value = "";
  show("", []);
  element("nav details").removeAttribute("open");
});

async function loadIndex() {
  const response = await fetch(import.meta.url.replace(/[^/]*$/, "sections.json"));
  /** @type {Section[]} */
  const sections = await response.json();
  const index = new MiniSearch({
    fields: ["page", "heading", "text"],
    storeFields: ["page", "heading", "text"],
    searchOptions: { prefix: true, fuzzy: 0.1, combineWith: "AND", boost: { heading: 3 } },
  });
  const parser = new DOMParser();
  const textOf = (/** @type {string} */ html) =>
    parser.parseFromString(html, "text/html").body.textContent;
  index.addAll(sections.map((section) => ({ ...section, text: textOf(section.html) })));
  return index;
}

/**
 * @param {string} summary
 * @param {import("minisearch").SearchResult[]} results
 */
function show(summary, results) {
  const searching = box.value.trim() !== "";
  element("article").hidden = searching;
  element(".found").hidden = !searching;
  element(".found p").textContent = summary;
  element(".found ol").replaceChildren(...results.map(listItem));
  if (searching) scrollTo(0, 0);
}

/** @param {import("minisearch").SearchResult} result */
function listItem({ id, page, heading, text, terms }) {
  const title = page === heading ? page : `${page} › ${heading}`;
  const link = Object.assign(document.createElement("a"), { href: id, textContent: title });
  const near = text.toLowerCase().indexOf(terms[0]) - EXCERPT.before;
  const from = near > 0 ? text.lastIndexOf(" ", near) + 1 : 0;
  const to = from + EXCERPT.length;
  const item = document.createElement("li");
  item.append(link, `${from ? "… " : ""}${text.slice(from, to)}${to < text.length ? "…" : ""}`);
  return item;
}
