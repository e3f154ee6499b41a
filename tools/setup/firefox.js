import { existsSync, readdirSync } from "node:fs";
import { join, relative } from "node:path";
import { ROOT, run } from "./shell.js";
import { browserOnPath, canUseApt, installDebianPackage } from "./system.js";

const DOWNLOADS = join(ROOT, ".cache", "browsers");
const USUAL_PLACES = [
  "/Applications/Firefox.app/Contents/MacOS/firefox",
  "C:\\Program Files\\Mozilla Firefox\\firefox.exe",
];

export function findFirefox() {
  const installed = browserOnPath(["firefox-esr", "firefox"]) ?? USUAL_PLACES.find(existsSync);
  return process.env.FIREFOX || downloaded() || installed;
}

/** Debian has a package. Elsewhere Mozilla's own build is fetched into the repository's cache. */
export function ensureFirefox() {
  if (findFirefox() || installDebianPackage("firefox-esr")) return;
  if (canUseApt()) run("npx", "playwright", "install-deps", "firefox");
  // A relative path, since Windows' shell would split one with spaces.
  run("npx", "browsers", "install", "firefox@stable", "--path", relative(ROOT, DOWNLOADS));
}

function downloaded() {
  if (!existsSync(DOWNLOADS)) return undefined;
  const programs = /(firefox[\\/]firefox|MacOS[\\/]firefox|firefox\.exe)$/;
  const files = readdirSync(DOWNLOADS, { recursive: true, encoding: "utf8" });
  const found = files.find((file) => programs.test(file));
  return found && join(DOWNLOADS, found);
}
