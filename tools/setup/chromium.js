import { existsSync } from "node:fs";
import { chromium } from "@playwright/test";
import { onPath, run } from "./shell.js";

export function findChromium() {
  const found = onPath("chromium", "chromium-browser", "google-chrome");
  return process.env.CHROMIUM || found || [chromium.executablePath()].find(existsSync);
}

export function ensureChromium() {
  if (findChromium()) return;
  if (onPath("apt-get") && process.getuid?.() === 0) {
    run("apt-get", "update", "-qq");
    run("apt-get", "install", "-y", "-qq", "chromium");
  } else {
    run("npx", "playwright", "install", "chromium");
  }
}

export function launchOptions() {
  return { executablePath: findChromium(), args: ["--disable-quic"] };
}
