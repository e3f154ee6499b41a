import AxeBuilder from "@axe-core/playwright";
import { expect, PLAN, test } from "./support.js";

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
      await app.canvas.press("Enter");
      await expect(page.getByTestId("task")).toBeVisible();
      await audit();
      await app.click("Clear the selection");
      await app.click("Dismiss");
      for (const [name, sign] of [
        ["Re-plan", "[aria-label=Re-plan] .form"],
        ["People", ".week"],
        ["Calendar", ".week"],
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
