// Solves files in a built site as a user would, and prints a line of JSON for each.
// Usage: node tools/benchmarks/page-search.js SITE '{"method": …, "time_limit": …, "workers": …}' FILE...
import { join } from "node:path";
import { ROOT } from "../setup/shell.js";
import { openBuiltPage } from "./built-page.js";

const [site, options, ...files] = process.argv.slice(2);
const { method, time_limit: seconds, workers } = JSON.parse(options);
const { page, setSeconds, endOfRun, close } = await openBuiltPage(site);
const settings = page.locator("details");
const open = (/** @type {string} */ file) => page.locator("input[type=file]").setInputFiles(file);
await settings.getByLabel("Workers").selectOption(String(workers));
await settings.getByLabel("Method", { exact: true }).selectOption("search");

// A first run starts the helpers, whose loading is not part of the figure.
await setSeconds("600");
await open(join(ROOT, "static/examples/tight.sm"));
await page.locator(".project-name", { hasText: "tight" }).waitFor({ timeout: 60_000 });
await page.getByText(`Solving on ${workers} worker`).waitFor({ timeout: 60_000 });
await page.waitForTimeout(3000);
await endOfRun(() => page.getByRole("button", { name: "Stop" }).click());
await setSeconds(String(seconds));
if (method !== "search") {
  await endOfRun(() => settings.getByLabel("Method", { exact: true }).selectOption(method));
}

for (const file of files) console.log(JSON.stringify((await endOfRun(() => open(file))).result));
await close();
