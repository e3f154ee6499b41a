import { App, expect, spanwise, test } from "./support.js";

test("a typed range is forecast, and a link gives everyone the same forecast", async ({
  app,
  page,
  site,
  context,
}) => {
  await page.goto(site.url);
  await app.openPlan();
  await app.type("duration", 1, "3d (2-9)");
  await app.shows("duration", ["3 days (2–9)"]);
  await app.solved(9);
  await app.click("Forecast");
  const sentence = page.getByTestId("forecast");
  await expect(page.getByText("Durations vary within your ranges")).toBeVisible();
  await expect(page.getByRole("row", { name: /^Dig over 99% \d/ })).toBeVisible();
  await app.click("Real projects");
  await expect(page.getByText("mostly construction work")).toBeVisible();

  const link = await app.link();
  const printed = JSON.parse(spanwise(["forecast", link, "--estimates=typical", "--json"]));
  await expect(sentence).toHaveText(printed.summary);
  const receiver = new App(await context.newPage());
  await receiver.page.goto(link);
  await expect(receiver.page.getByTestId("forecast")).toHaveText(printed.summary);
});
