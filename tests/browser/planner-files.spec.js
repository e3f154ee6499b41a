import { expect, test } from "./support.js";

const SHED = `<?xml version="1.0" encoding="UTF-8"?>
<project name="Shed"><tasks>
<task id="1" name="Base" start="2027-03-01" duration="3"/>
<task id="2" name="Walls" start="2027-03-01" duration="4"/>
</tasks><resources><resource id="7" name="Ann"/></resources><allocations>
<allocation task-id="1" resource-id="7" load="100.0"/>
<allocation task-id="2" resource-id="7" load="100.0"/>
</allocations></project>`;

const LAGS = `2 1 0 0
0 1 1 1 [0]
1 1 1 2 [1]
2 1 2 1 3 [-4] [2]
3 1 0
0 1 0 0
1 1 3 2
2 1 2 3
3 1 0 0
4
`;

test("GanttProject and RCPSP/max files open, and an .mpp says what to do", async ({
  app,
  page,
  site,
}) => {
  await page.goto(site.url);
  await app.upload({ "shed.gan": SHED });
  await expect(page.getByTestId("finish")).toHaveText("Tue 9 Mar 2027");

  await app.upload({ "lags.sch": LAGS });
  await app.solved(5);
  expect(String(await app.export("RCPSP/max .sch")).replaceAll("\t", " ")).toBe(LAGS);

  await app.upload({ "plan.mpp": [0xd0, 0xcf, 0x11, 0xe0, ...Array(600).fill(0)] });
  await expect(app.alert).toContainText(/the page cannot read.*XML Format/);
});
