import { expect, test } from "./support.js";

/** The middle of the highest bar in the crew's colour: Dig, which runs from 0 to 3. */
const findDig = (canvas) =>
  canvas.evaluate((element) => {
    const { data, width } = element
      .getContext("2d")
      .getImageData(0, 0, element.width, element.height);
    const isBar = (pixel) => String(data.slice(4 * pixel, 4 * pixel + 3)) === "0,114,178";
    let first = 0;
    while (!isBar(first)) first++;
    let last = first;
    while (isBar(last)) last++;
    const { left, top } = element.getBoundingClientRect();
    const [x, y] = [(first % width) + (last - first) / 2, first / width + 12];
    const ratio = devicePixelRatio;
    return { x: left + x / ratio, y: top + y / ratio, unit: (last - first) / 3 / ratio };
  });

test.use({ deviceScaleFactor: 2, reducedMotion: "reduce", hasTouch: true });

test.beforeEach(async ({ app, page, site }) => {
  await page.goto(site.url);
  await app.openPlan();
  await expect(page.getByTestId("solver")).toHaveText("Solver ready");
  // The canvas follows the text, by a frame for its size and a frame for its picture.
  for (let frame = 0; frame < 2; frame++) {
    await page.evaluate(() => new Promise(requestAnimationFrame));
  }
});

test("the chart is sharp, and zooms and pans by wheel, keys and touch", async ({ app, page }) => {
  expect(await app.canvas.evaluate((canvas) => Math.round(canvas.width / canvas.clientWidth))).toBe(
    2,
  );
  const whole = await findDig(app.canvas);
  const unit = async () => (await findDig(app.canvas)).unit;
  const fit = async () => {
    await app.canvas.press("0");
    await expect.poll(unit).toBe(whole.unit);
  };
  await page.mouse.move(whole.x - whole.unit, whole.y + 200);
  await page.mouse.wheel(0, -100);
  await expect.poll(unit).toBeGreaterThan(whole.unit * 1.1);
  const zoomed = await findDig(app.canvas);
  await app.canvas.press("ArrowRight");
  await expect.poll(async () => (await findDig(app.canvas)).x).toBeLessThan(zoomed.x);
  await fit();

  const touch = await page.context().newCDPSession(page);
  const fingers = (type, ...xs) =>
    touch.send("Input.dispatchTouchEvent", {
      type,
      touchPoints: xs.map((x, id) => ({ x, y: 400, id })),
    });
  await fingers("touchStart", 150, 250);
  await fingers("touchMove", 150, 280);
  await fingers("touchMove", 150, 310);
  await fingers("touchEnd");
  await expect.poll(unit).toBeGreaterThan(whole.unit * 1.1);
  await fit();
});

test("a task tells why it waits, and dragging holds it back", async ({ app, page }) => {
  const { x, y, unit } = await findDig(app.canvas);
  await page.mouse.move(x, y);
  await expect(page.getByRole("tooltip")).toHaveText(/Dig0 to 3.*Crew 2/);
  await page.mouse.down();
  await page.mouse.move(x + 2 * unit, y, { steps: 4 });
  await page.mouse.up();
  await app.solved(11);
  const detail = page.getByTestId("task");
  await expect(detail).toContainText("May not start before time 2.");
  await app.click("Remove");
  await app.solved(9);

  await app.canvas.press("ArrowDown");
  await app.canvas.press("ArrowDown");
  await expect(detail).toContainText("Waits for Crane, used by Pour until time 5.");
  await expect(detail).toContainText(/UsesCrew 1, Crane 1.*moved it by 2.*FollowsDig/);
  await page.getByLabel("Show the chain").check();
  await expect(page.getByTestId("chain")).toHaveText("Dig → Pour → Lift");
  await app.click("What would help?");
  await expect(page.getByTestId("what-if").locator("tbody tr")).toHaveText([
    "Crane11, proved",
    "Crew2nothing",
  ]);
});

test("pictures and print hold the whole chart", async ({ app, page }) => {
  expect(String(await app.export("SVG drawing"))).toContain(">Cure check</text>");
  const png = await app.export("PNG picture");
  expect([String(png.subarray(1, 4)), png.readUInt32BE(16) > 2000]).toEqual(["PNG", true]);
  await page.emulateMedia({ media: "print" });
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  await expect(page.locator("#print canvas")).toBeVisible();
  await expect(page.locator("#print tbody tr")).toHaveCount(4);
  await expect(app.button("Open")).toBeHidden();
});
