import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import AxeBuilder from "@axe-core/playwright";
import { ROOT } from "../../tools/setup/shell.js";
import { serve } from "../../tools/site/serve.js";
import { expect, generated, PLAN, spanwise, test } from "./support.js";

const makespanOf = (text, method) =>
  JSON.parse(spanwise(["solve", "-", "--json", `--method=${method}`], text)).makespan;

test("How it works plays the real steps, and Compare marks moves", async ({ app, page, site }) => {
  const text = generated(20, 2);
  await page.goto(site.url);
  await app.upload({ "talk.sm": text });
  await app.named("talk");
  await app.click("How it works");
  const caption = page.getByTestId("caption");
  await expect(caption).toContainText("but it overloads");
  await page.keyboard.press("PageDown");
  await expect(caption).toContainText("supply line");
  await page.getByRole("slider").fill("7");
  await expect(page.getByRole("columnheader", { name: "Eligible" })).toBeVisible();
  const placing = await caption.innerText();
  await app.click("Play");
  await expect(caption).not.toHaveText(placing);
  await app.click("Pause");
  await page.keyboard.press("End");
  await expect(caption).toContainText(`improved to ${makespanOf(text, "rk-res")};`);
  await page.keyboard.press("f");
  await expect(page.locator(".story:fullscreen")).toBeVisible();
  await page.keyboard.press("f");

  await app.click("Compare");
  await page.getByLabel("Second method").selectOption("rk-res");
  await expect(page.getByText("0 tasks moved")).toBeVisible();
  await page.getByLabel("Second method").selectOption("net");
  await expect(page.getByTestId("compared")).toHaveText(
    ["rk-res", "net"].map((m) => `${makespanOf(text, m)}`),
  );
  await expect(page.getByText(/^[1-9]\d* tasks moved/)).toBeVisible();
});

test("How it works answers a key from the moment it shows", async ({ app, page, site }) => {
  await page.goto(site.url);
  await page.evaluate(() => {
    new MutationObserver((_, observer) => {
      if (!document.querySelector(".story")) return;
      observer.disconnect();
      dispatchEvent(new KeyboardEvent("keydown", { key: "PageDown" }));
    }).observe(document.body, { childList: true, subtree: true });
  });
  await app.click("How it works");
  await expect(page.getByTestId("caption")).toContainText("supply line");
});

test("a host's library is benchmarked as on the command line", async ({ app, page }, info) => {
  const [library, out] = [info.outputPath("library"), info.outputPath("site")];
  mkdirSync(join(library, "j60"), { recursive: true });
  writeFileSync(join(library, "bounds.csv"), "instance,lower,upper\nj601_1,40,50\n");
  for (const series of [1, 2, 3])
    writeFileSync(join(library, `j60/j60${series}_1.sm`), generated(30, series));
  execFileSync("node", ["tools/site/build.js", "--library", library, "--out", out], { cwd: ROOT });
  const site = await serve(out);
  page.context().removeAllListeners("request");
  await page.goto(site.url);
  await app.click("Benchmark");
  await page.getByRole("button", { name: "j60 3 files" }).click();
  await expect(page.getByTestId("shelf")).toHaveText("3 instances, 1 table of bounds");
  await app.click("Run benchmark");
  await expect(page.getByTestId("benchmark-progress")).toContainText("12 of 12 runs");
  await expect(
    page.getByTestId("summary").getByRole("row", { name: /rk-res 3 of 480 .* 14.91/ }),
  ).toBeVisible();
  await expect(page.locator(".series-chart rect")).toHaveCount(12);

  const figures = (csv) =>
    String(csv)
      .trim()
      .split("\n")
      .map((line) => line.split(",").slice(1, -1).join());
  const expected = spanwise(["bench", library, "--method=rk-res,res,net,time", "--format=csv"]);
  expect(figures(await app.downloaded(() => app.click("Download CSV")))).toEqual(figures(expected));
  await app.button("j601_1").first().click();
  await expect(app.makespan).toHaveText(String(makespanOf(generated(30, 1), "rk-res")));
  await expect(page.getByTestId("best-known")).toHaveText("50");

  await app.click("Benchmark");
  await app.upload({ "j1201_1.sm": generated(120) });
  await expect(page.getByTestId("shelf")).toContainText("1 instance,");
  await page.getByLabel("search", { exact: true }).check();
  await page.getByLabel("Schedules a search").fill("9000000");
  await app.click("Run benchmark");
  await app.click("Stop benchmark");
  await expect(app.button("Run benchmark")).toBeVisible();
  site.close();
});

for (const [colorScheme, width] of [
  ["light", 1280],
  ["dark", 360],
]) {
  test.describe(`${colorScheme}, ${width} pixels`, () => {
    test.use({ colorScheme, viewport: { width, height: 800 } });

    test("no view has a serious axe finding or spills sideways", async ({ app, page, site }) => {
      const audit = async () => {
        const { violations } = await new AxeBuilder({ page }).analyze();
        const serious = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
        expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
        expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
      };
      await page.goto(site.url);
      await app.ready();
      await app.upload({ "typo.csv": PLAN.replace("Pour,2,A", "Pour,2,Q") });
      await expect(app.alert).toBeVisible();
      await app.canvas.press("ArrowDown");
      await audit();
      await app.click("Dismiss");
      for (const [name, sign] of [
        ["Table", "td.prose"],
        ["Edit", ".grid"],
        ["Name and dates", ".form"],
        ["Compare", "canvas"],
        ["How it works", ".caption"],
        ["Benchmark", ".benchmark"],
        ["Share", ".qr"],
      ]) {
        await app.click(name);
        await expect(page.locator(sign).first()).toBeVisible();
        await audit();
      }
      await page.keyboard.press("Escape");
      await app.click("Open");
      await audit();
    });
  });
}
