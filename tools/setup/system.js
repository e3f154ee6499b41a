// Browsers that the system has, or can install.
import { closeSync, existsSync, openSync, readFileSync, readSync, realpathSync } from "node:fs";
import { basename, delimiter, join } from "node:path";
import { run } from "./shell.js";

const SCRIPT_BYTES = 8192;

/**
 * The first of these browsers that is on PATH, and is no snap.
 * @param {string[]} names
 * @param {string} [path]
 */
export function browserOnPath(names, path = process.env.PATH ?? "") {
  const places = names.flatMap((name) => path.split(delimiter).map((folder) => join(folder, name)));
  return places.find((place) => existsSync(place) && !isSnap(place));
}

/**
 * Ubuntu's browser packages are scripts that start a snap, or only say that it is missing.
 * Even a snap that starts has a temporary folder of its own, where tests cannot reach its files.
 * @param {string} program
 */
function isSnap(program) {
  if (basename(realpathSync(program)) === "snap") return true;
  const head = beginningOf(program);
  return head.startsWith("#!") && /\/snap\/bin\/|snap install/.test(head);
}

/** @param {string} program */
function beginningOf(program) {
  const bytes = Buffer.alloc(SCRIPT_BYTES);
  try {
    const file = openSync(program, "r");
    readSync(file, bytes);
    closeSync(file);
  } catch {
    // A program may be runnable without being readable, and then it is no script.
  }
  return bytes.toString("latin1");
}

export const canUseApt = () => process.getuid?.() === 0 && existsSync("/usr/bin/apt-get");

/**
 * Only Debian itself will do: Ubuntu has apt too, but its browser packages are snaps.
 * @param {string} name
 * @returns {boolean} whether it was installed
 */
export function installDebianPackage(name) {
  const release = "/etc/os-release";
  if (!canUseApt() || !existsSync(release)) return false;
  if (!/^ID="?debian"?$/m.test(readFileSync(release, "utf8"))) return false;
  run("apt-get", "update", "-qq");
  run("apt-get", "install", "-y", "-qq", name);
  return true;
}
