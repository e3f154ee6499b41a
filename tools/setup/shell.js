import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = resolve(fileURLToPath(import.meta.url), "../../..");

/**
 * Runs a command from the repository's root, and ends this process if it fails.
 * @param {string} command
 * @param {string[]} args
 */
export function run(command, ...args) {
  const shell = process.platform === "win32" && ["npm", "npx"].includes(command);
  const { status, error } = spawnSync(command, args, { cwd: ROOT, stdio: "inherit", shell });
  if (status === 0) return;
  console.error(`Failed: ${command} ${args.join(" ")}${error ? ` (${error.message})` : ""}`);
  process.exit(status ?? 1);
}

/** @param {(string | Uint8Array)[]} parts */
export function digest(...parts) {
  const hash = createHash("sha256");
  for (const part of parts) hash.update(part);
  return hash.digest("hex").slice(0, 12);
}

/**
 * Does the work unless `stamp` shows it was done for the present contents of `source`.
 * @param {string} source
 * @param {string} stamp
 * @param {() => void} work
 * @param {string} [circumstances] whatever else the work's result depends on
 */
export function unlessDone(source, stamp, work, circumstances = "") {
  const wanted = digest(readFileSync(join(ROOT, source)), circumstances);
  const path = join(ROOT, stamp);
  if (existsSync(path) && readFileSync(path, "utf8") === wanted) return;
  // Work that fails halfway must not pass for what was done before it.
  rmSync(path, { force: true });
  work();
  writeFileSync(path, wanted);
}
