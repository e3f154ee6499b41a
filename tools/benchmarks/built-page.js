// The built site in Chromium, for benchmarks that work it as a user would.
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { launchOptions } from "../setup/chromium.js";
import { ROOT } from "../setup/shell.js";
import { serve } from "../site/serve.js";

/**
 * Loading is no part of these figures, so Python and the offline copy are ready on return.
 * @param {() => void} [initScript] runs in the page before its own code
 */
export async function openBuiltPage(initScript) {
  const site = await serve(join(ROOT, "dist"));
  const browser = await chromium.launch(launchOptions());
  const page = await browser.newPage();
  if (initScript) await page.addInitScript(initScript);
  await page.goto(site.url);
  await page.getByText("Ready for offline use").waitFor({ timeout: 120_000 });
  await page.getByText("Method and settings").click();
  return {
    page,
    /** @param {string} value */
    async setSeconds(value) {
      await page.getByLabel("Seconds").fill(value);
      await page.getByLabel("Seconds").blur();
    },
    async close() {
      await browser.close();
      site.close();
    },
  };
}
