import AxeBuilder from "@axe-core/playwright";
import { expect, generated, PLAN, spanwise, test } from "./support.js";

const makespanOf = (text, method) =>
  JSON.parse(spanwise(["solve", "-", "--json", `--method=${method}`], text)).makespan;

test("Compare marks moves", async ({ app, page, site }) => {
  const text = generated(20, 2);
  await page.goto(site.url);
  await app.upload({ "talk.sm": text });
  await app.named("talk");
  await app.click("Compare");
  await page.getByLabel("Second method").selectOption("rk-res");
  await expect(page.getByText("0 tasks moved")).toBeVisible();
  await page.getByLabel("Second method").selectOption("net");
  await expect(page.getByTestId("compared")).toHaveText(
    ["rk-res", "net"].map((m) => `${makespanOf(text, m)}`),
  );
  await expect(page.getByText(/^[1-9]\d* tasks moved/)).toBeVisible();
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
