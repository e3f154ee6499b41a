// One page of docs/ as HTML, with the same anchors as GitHub gives it.
import { posix } from "node:path";
import Slugger from "github-slugger";
import highlighter from "highlight.js/lib/common";
import { Marked, Renderer } from "marked";

/** @typedef {{depth: number, text: string, id: string}} Heading */

const FRONT_PAGE = "README.md";

/** @param {string} file */
export const pageName = (file) =>
  file === FRONT_PAGE ? "index.html" : file.replace(/\.md$/, ".html");

/** @param {string} text */
export const escaped = (text) => text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);

/**
 * @param {string} markdown
 * @param {string} [source] the repository's address, for links that lead out of docs/
 */
export function renderPage(markdown, source) {
  const slugger = new Slugger();
  /** @type {Heading[]} */
  const headings = [];
  const marked = new Marked({
    renderer: {
      heading({ tokens, depth }) {
        const text = this.parser.parseInline(tokens, this.parser.textRenderer);
        const id = slugger.slug(text);
        headings.push({ depth, text, id });
        const title = this.parser.parseInline(tokens);
        return `<h${depth} id="${id}"><a href="#${id}">${title}</a></h${depth}>\n`;
      },
      link(token) {
        const href = addressInSite(token.href, source);
        if (!href) return this.parser.parseInline(token.tokens);
        const link = Renderer.prototype.link.call(this, { ...token, href });
        return /^[\w-]+\.ipynb$/.test(href) ? link.replace("<a ", "<a download ") : link;
      },
      // What scrolls sideways must be within the keyboard's reach.
      table(token) {
        return `<div class="table" tabindex="0">${Renderer.prototype.table.call(this, token)}</div>`;
      },
      code({ text, lang }) {
        const language = lang && highlighter.getLanguage(lang) ? lang : "plaintext";
        const { value } = highlighter.highlight(text, { language });
        return `<pre tabindex="0"><code>${value}</code></pre>\n`;
      },
    },
  });
  return { html: marked.parse(markdown, { async: false }), headings };
}

/**
 * The front page's sections, each with the pages that its table lists.
 * @param {string} markdown
 */
export function readContents(markdown) {
  /** @type {{title: string, pages: {title: string, href: string}[]}[]} */
  const sections = [];
  for (const token of new Marked().lexer(markdown)) {
    if (token.type === "heading") sections.push({ title: token.text, pages: [] });
    if (token.type !== "table") continue;
    for (const [{ tokens }] of token.rows) {
      const [{ text, href }] = tokens;
      if (href?.endsWith(".md")) sections.at(-1)?.pages.push({ title: text, href: pageName(href) });
    }
  }
  return sections.filter(({ pages }) => pages.length);
}

/**
 * @param {string} href as docs/ has it
 * @param {string} [source]
 * @returns {string | undefined} nothing for a file of the repository, if its address is unknown
 */
function addressInSite(href, source) {
  if (/^([a-z]+:|#)/.test(href)) return href;
  if (href.startsWith("../")) return source && `${source}/blob/HEAD/${posix.join("docs", href)}`;
  return href.replace(/^[^#]+/, pageName);
}
