import { defineConfig } from "@playwright/test";
import { launchOptions } from "./tools/setup/chromium.js";

export default defineConfig({
  testDir: "tests/browser",
  fullyParallel: true,
  workers: 2,
  timeout: 180_000,
  expect: { timeout: 60_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  use: { launchOptions: launchOptions(), viewport: { width: 1280, height: 800 } },
});
