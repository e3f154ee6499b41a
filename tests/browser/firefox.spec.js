// Playwright drives only its own build of Firefox, so this run uses WebDriver BiDi on a usual one.
import { writeFileSync } from "node:fs";
import puppeteer from "puppeteer-core";
import { findFirefox } from "../../tools/setup/firefox.js";
import { expect, PLAN, test } from "./support.js";

test("in Firefox a file is solved, drawn, edited, kept and shared", async ({ site }, info) => {
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: findFirefox(),
    defaultViewport: { width: 1280, height: 720 },
    timeout: info.timeout,
    // The question about keeping storage would wait for an answer.
    extraPrefsFirefox: { "dom.storageManager.prompt.testing": true },
  });
  try {
    const page = await browser.newPage();
    page.setDefaultTimeout(info.timeout);
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    const textOf = (selector) =>
      page.evaluate((s) => document.querySelector(s)?.textContent, selector);
    const shows = (id, text) => expect.poll(() => textOf(`[data-testid=${id}]`)).toMatch(text);

    await page.goto(site.url);
    await shows("makespan", /\d/);
    writeFileSync(info.outputPath("plan.csv"), PLAN);
    await (await page.$("input[type=file]")).uploadFile(info.outputPath("plan.csv"));
    await shows("makespan", /^9$/);
    const colours = () =>
      page.$eval("#app canvas", (canvas) => {
        const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
        return new Set(new Uint32Array(data.buffer)).size;
      });
    await expect.poll(colours).toBeGreaterThan(20);

    await page.click('[aria-rowindex="2"] [data-column=duration]');
    await page.keyboard.type("5\n");
    await shows("makespan", /^11$/);
    await shows("saved", /^Saved in this browser$/);
    await page.reload();
    await shows("makespan", /^11$/);

    await page.locator("button::-p-text(Share)").click();
    const link = await (await page.waitForSelector("input[aria-label=Link]")).evaluate(
      (i) => i.value,
    );
    await page.goto(link.replace("#", "?embed#"));
    await shows("status", /^(Optimal|Feasible)$/);
    await shows("makespan", /^11$/);
    expect(faults).toEqual([]);
  } finally {
    await browser.close();
  }
});
