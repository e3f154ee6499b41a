import { App, expect, generated, spanwise, test } from "./support.js";

const makespanOf = (text, method) =>
  JSON.parse(spanwise(["solve", "-", "--json", `--method=${method}`], text)).makespan;

test.use({ reducedMotion: "reduce" });

test("Compare marks moves, and the better schedule can be adopted", async ({ app, page, site }) => {
  const text = generated(20, 2);
  const makespans = ["rk-res", "net"].map((method) => makespanOf(text, method));
  await page.goto(site.url);
  await app.upload({ "talk.sm": text });
  await app.named("talk");
  await app.click("Compare");
  await page.getByLabel("Second schedule").selectOption("rk-res");
  await expect(page.getByText("0 tasks moved")).toBeVisible();
  await page.getByLabel("Second schedule").selectOption("net");
  await expect(page.getByTestId("compared")).toHaveText(makespans.map(String));
  await expect(page.getByText(/^[1-9]\d* tasks moved/)).toBeVisible();

  await app.click("Use this schedule");
  await expect(page.getByText("In use")).toBeVisible();
  await expect(app.makespan).toHaveText(String(Math.min(...makespans)));

  await page.getByLabel("First schedule").selectOption("drawn");
  await expect(page.getByTestId("compared").first()).toContainText("overloaded");
});

test("a shared comparison shows the sender's two schedules", async ({
  app,
  page,
  site,
  context,
}) => {
  await page.goto(site.url);
  await app.upload({ "talk.sm": generated(30, 1) });
  await app.named("talk");
  // The link holds no seed, so a receiver that searched again would find another schedule.
  await app.settings({ Seed: 7 });
  await app.click("Compare");
  await page.getByLabel("Second schedule").selectOption("search");
  await app.click("Joined");
  await expect(page.getByText(/tasks moved/)).toBeVisible();
  const sent = String(await app.export("SVG drawing"));

  const receiver = new App(await context.newPage());
  await receiver.page.goto(await app.link());
  await expect(receiver.page.getByText(/tasks moved/)).toBeVisible();
  const drawing = (svg) => svg.replace(/clip\d+/g, "");
  expect(drawing(String(await receiver.export("SVG drawing")))).toBe(drawing(sent));
});
