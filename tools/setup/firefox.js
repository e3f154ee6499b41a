import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { onPath, ROOT, run } from "./shell.js";

const DOWNLOADS = join(ROOT, ".cache", "browsers");
const USUAL_PLACES = [
  "/Applications/Firefox.app/Contents/MacOS/firefox",
  "C:\\Program Files\\Mozilla Firefox\\firefox.exe",
];

export function findFirefox() {
  const installed = onPath("firefox-esr", "firefox") ?? USUAL_PLACES.find(existsSync);
  return process.env.FIREFOX || downloaded() || installed;
}

/** Debian has a package. Elsewhere Mozilla's own build is fetched into the repository's cache. */
export function ensureFirefox() {
  if (findFirefox()) return;
  if (onPath("apt-get") && process.getuid?.() === 0) {
    run("apt-get", "update", "-qq");
    run("apt-get", "install", "-y", "-qq", "firefox-esr");
  } else {
    run("npx", "browsers", "install", "firefox@stable", "--path", DOWNLOADS);
  }
}

function downloaded() {
  if (!existsSync(DOWNLOADS)) return undefined;
  const programs = /(firefox[\\/]firefox|MacOS[\\/]firefox|firefox\.exe)$/;
  const files = readdirSync(DOWNLOADS, { recursive: true, encoding: "utf8" });
  const found = files.find((file) => programs.test(file));
  return found && join(DOWNLOADS, found);
}
