import { App, expect, generated, PLAN, stored, test } from "./support.js";

const PASTED = [
  "Id\tName\tDuration\tPredecessors\tCrew\tCrane",
  "A\tDig\t3\t\t2\t0",
  "B\t=1+1\t2\tA\t3\t1",
  "C\t<script>屋根</script>\t4\tA\t1\t1",
].join("\r\n");

// Clocks change on 14 March 2027 in the first; the second is fourteen hours ahead of UTC.
for (const [timezoneId, format] of [
  ["America/Los_Angeles", "Excel workbook"],
  ["Pacific/Kiritimati", "MS Project XML"],
]) {
  test.describe(timezoneId, () => {
    test.use({ timezoneId });

    test(`the planner's whole way, to ${format} and back`, async ({ app, page, site }) => {
      await page.goto(site.url);
      await app.paste(PASTED);
      await page.getByLabel("Crew").fill("4");
      await page.getByLabel("Crane").fill("1");
      await app.click("Continue");
      await app.solved(9);

      await app.click("Edit");
      await app.click("Name and dates");
      await page.getByLabel("Start date").fill("2027-03-08");
      await expect(page.getByText("working days, 18 Mar 2027")).toBeVisible();
      await app.click("Tasks");
      await app.type("Duration", 1, "5");
      await app.solved(11);
      await app.type("Duration", 2, "9");
      await app.solved(18);
      await page.keyboard.press("Control+z");
      await app.solved(11);
      await app.click("Redo");
      await app.solved(18);
      await app.click("Undo");
      await app.solved(11);
      await app.saved();

      await page.reload();
      await app.solved(11);
      const exported = await app.export(format);
      await app.click("Examples");
      await app.click("Software release");
      await app.named("Software release");
      await app.upload({ exported });
      await app.solved(11);
      await expect(page.getByText("working days, 22 Mar 2027")).toBeVisible();
      await app.click("Table");
      await expect(page.locator(".sheet tbody th")).toHaveText([
        "Dig",
        "=1+1",
        "<script>屋根</script>",
      ]);
    });
  });
}

test("a project is typed from nothing, and a bad edit destroys nothing", async ({
  app,
  page,
  site,
}) => {
  await page.goto(site.url);
  await app.click("Open");
  await app.click("Start from nothing");
  await app.click("Resources");
  await app.type("Resource", 1, "Crew");
  await app.click("Tasks");
  await expect(app.cell("Crew", 1)).toBeVisible();
  await app.cell("Name", 1).focus();
  await page.keyboard.type("Dig");
  for (const [key, text] of [
    ["Tab", "3"],
    ["Enter", "Pour"],
    ["Tab", "2"],
    ["Tab", "1"],
    ["Enter", ""],
  ]) {
    await page.keyboard.press(key);
    await page.keyboard.type(text);
  }
  await app.solved(5);
  await app.paste("Roof\t4\t2\t1\r\nPaint\t4\t2\t1\r\n", app.cell("Name", 3));
  await app.solved(13);

  await app.type("Predecessors", 1, "3");
  await expect(app.cell("Predecessors", 1)).toHaveAttribute("aria-invalid", "true");
  await expect(page.locator("#cell-help")).toContainText("cycle");
  await app.cell("Predecessors", 1).press("Escape");
  await expect(app.cell("Predecessors", 1)).toHaveValue("");

  await app.type("Crew", 1, "2");
  await expect(page.locator("#cell-help")).toContainText("whose capacity is 1");
  await app.solved(13);
  await app.click("Resources");
  await app.type("Capacity", 1, "2");
  await app.solved(9);
  await app.click("Tasks");
  await expect(app.cell("Crew", 1)).toHaveAttribute("aria-invalid", "false");
  await expect(app.cell("Crew", 1)).toHaveValue("2");

  await app.type("Deadline", 4, "7");
  await app.solved(9, "Infeasible: 1 task late");
  await expect(page.getByText("Paint is 2 late")).toBeVisible();
  await app.cell("Name", 4).focus();
  await app.click("Delete row 4");
  await app.solved(9);
});

for (const [part, field] of [
  ["Tasks", "Name, row 1"],
  ["Name and dates", "Project name"],
]) {
  test(`text being typed in "${field}" never lands in the next project`, async ({
    app,
    page,
    site,
  }) => {
    await page.goto(site.url);
    await app.openPlan();
    await app.click("Edit");
    await app.click(part);
    const input = page.getByLabel(field, { exact: true });
    await input.clear();
    await input.pressSequentially("Half typed");
    await app.upload({ "second.csv": PLAN.replace("Dig,3", "Dig,4") });
    await app.solved(10);
    // Edits go in order, so any stray one comes before this.
    await app.click("Tasks");
    await app.type("Duration", 1, "5");
    await app.solved(11);
    expect(String(await app.export("Project file (JSON)"))).not.toContain("Half typed");

    await app.click("Open");
    await page.locator(".choices .choice").last().click();
    await app.solved(9);
    expect(String(await app.export("Project file (JSON)"))).toContain("Half typed");
  });
}

test("two tabs and later openings overwrite nothing", async ({ app, context, page, site }) => {
  await page.goto(site.url);
  await app.openPlan();
  await app.saved();
  const other = new App(await context.newPage());
  await other.page.goto(site.url);
  await other.solved(9);
  for (const [tab, duration, makespan] of [
    [app, "4", 10],
    [other, "6", 12],
  ]) {
    await tab.click("Edit");
    await tab.type("Duration", 1, duration);
    await tab.solved(makespan);
    await tab.saved();
  }
  await expect(other.page.getByText("Both versions are kept")).toBeVisible();
  await app.openPlan();
  await app.saved();
  await app.click("Open");
  await expect(page.locator(".choices .choice")).toHaveText([
    /makespan 9/,
    /makespan 12/,
    /makespan 10/,
  ]);
  await page.getByText("makespan 10").click();
  await app.solved(10);
});

test("a new schedule is kept though another tab has edited", async ({
  app,
  context,
  page,
  site,
}) => {
  await page.goto(site.url);
  await app.openPlan();
  await app.saved();
  const other = new App(await context.newPage());
  await other.page.goto(site.url);
  await other.click("Edit");
  await other.type("Duration", 1, "6");
  await other.solved(12);
  await other.saved();
  await app.settings({ Method: "time" });
  await expect(page.getByText("Both versions are kept")).toBeVisible();
  await app.saved();
  await app.click("Open");
  await expect(page.locator(".choices .choice")).toHaveText([/makespan 9/, /makespan 12/]);
});

test("work is called saved only once its latest schedule is", async ({ app, page, site }) => {
  await page.goto(site.url);
  await app.settings({ Method: "greedy" });
  await app.upload({ "hard.sm": generated(60) });
  await app.named("hard");
  await expect(app.status).toHaveText("Feasible");
  await app.saved();
  const before = await app.makespan.innerText();

  // A transaction that is kept busy makes every other write wait.
  const slowDisk = await page.evaluateHandle(async () => {
    const request = indexedDB.open("spanwise");
    await new Promise((resolve) => request.addEventListener("success", resolve));
    const works = request.result.transaction("works", "readwrite").objectStore("works");
    const disk = { busy: true };
    const occupy = () => disk.busy && works.count().addEventListener("success", occupy);
    occupy();
    return disk;
  });
  await page.getByLabel("Method", { exact: true }).selectOption("time");
  await expect(app.makespan).not.toHaveText(before);
  await expect(page.getByTestId("saved")).toHaveText("Saving…");
  const after = await app.makespan.innerText();
  await slowDisk.evaluate((disk) => Object.assign(disk, { busy: false }));
  await app.saved();
  await page.reload();
  await app.solved(after, "Feasible");
});

test("work saved in version 1 opens whole", async ({ app, page, site }) => {
  const { entry, work } = stored("storage-1.json");
  // An embedded page leaves storage alone.
  await page.goto(`${site.url}?embed`);
  await page.evaluate(
    ({ entry, work }) =>
      new Promise((resolve) => {
        const request = indexedDB.open("spanwise", 1);
        request.onupgradeneeded = () => {
          request.result.createObjectStore("entries", { keyPath: "id" }).put(entry);
          request.result.createObjectStore("works").put(work, entry.id);
        };
        request.onsuccess = () => resolve(request.result.close());
      }),
    { entry, work },
  );
  await page.goto(site.url);
  await app.solved(10, "Feasible");
  const { schedule, ...project } = JSON.parse(await app.export("Project file (JSON)"));
  expect({ project, schedule }).toMatchObject({ project: work.project, schedule: work.schedule });
});

test("full storage is reported, with a download", async ({ app, page, site }) => {
  await page.addInitScript(() => {
    const put = IDBObjectStore.prototype.put;
    IDBObjectStore.prototype.put = function (...args) {
      if (this.name === "works") throw new DOMException("Full", "QuotaExceededError");
      return put.apply(this, args);
    };
  });
  await page.goto(site.url);
  await app.openPlan();
  await expect(app.alert).toContainText("Your work is not saved");
  await app.upload({ "rescued.json": await app.downloaded(() => app.click("Download it")) });
  await app.click("Table");
  await expect(page.locator(".sheet tbody th")).toHaveText(["Dig", "Pour", "Lift", "Cure check"]);
});
