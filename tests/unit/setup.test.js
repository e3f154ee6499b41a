import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { test } from "node:test";
import { isInRange } from "../../tools/setup/node-version.js";
import { ROOT } from "../../tools/setup/shell.js";
import { browserOnPath } from "../../tools/setup/system.js";

const readJson = (name) => JSON.parse(fs.readFileSync(join(ROOT, name), "utf8"));
const { engines } = readJson("package.json");
const posixOnly = { skip: process.platform === "win32" && "it uses shell scripts" };

function temporaryFolder(context) {
  const folder = fs.mkdtempSync(join(tmpdir(), "spanwise-"));
  context.after(() => fs.rmSync(folder, { recursive: true }));
  return folder;
}

test("our range of Node versions is the bundler's", () => {
  assert.equal(
    engines.node,
    readJson("package-lock.json").packages["node_modules/vite"].engines.node,
  );
  const versions = [
    "18.20.8",
    "20.18.3",
    "20.19.0",
    "21.7.3",
    "22.0.0",
    "22.11.0",
    "22.12.0",
    "24.1.0",
  ];
  const accepted = versions.filter((version) => isInRange(version, engines.node));
  assert.deepEqual(accepted, ["20.19.0", "22.12.0", "24.1.0"]);
});

test("an unfit Node installs nothing, and each fit one installs once", posixOnly, (context) => {
  const copy = temporaryFolder(context);
  for (const name of ["tools/setup", "package.json", "package-lock.json"]) {
    fs.cpSync(join(ROOT, name), join(copy, name), { recursive: true });
  }
  fs.mkdirSync(join(copy, "node_modules"));
  fs.writeFileSync(join(copy, "npm"), "#!/bin/sh\necho installed\n", { mode: 0o755 });
  const setUpWith = (version) => {
    const script = `Object.defineProperty(process.versions, "node", { value: "${version}" });
      import("./tools/setup/node-packages.js")`;
    const options = { cwd: copy, env: { PATH: copy }, encoding: "utf8" };
    const { status, stdout, stderr } = spawnSync(process.execPath, ["-e", script], options);
    return [status, (stdout + stderr).trim()];
  };
  assert.deepEqual(["22.11.0", "22.12.0", "22.12.0", "24.1.0"].map(setUpWith), [
    [
      1,
      "Spanwise needs Node 20.19 or a later 20, or 22.12 or newer. This is Node 22.11.0: please upgrade it.",
    ],
    [0, "installed"],
    [0, ""],
    [0, "installed"],
  ]);
});

test("a snap, or the stub of one, is not taken for a browser", posixOnly, (context) => {
  const folder = temporaryFolder(context);
  const at = (name) => join(folder, name);
  fs.writeFileSync(at("snap"), "");
  fs.symlinkSync(at("snap"), at("chromium"));
  fs.writeFileSync(at("chromium-browser"), '#!/bin/sh\nexec /snap/bin/chromium "$@"\n');
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const path = [at("missing"), folder].join(delimiter);
  assert.equal(browserOnPath(names, path), undefined);
  fs.writeFileSync(at("google-chrome"), '#!/bin/sh\nexec /opt/google/chrome/chrome "$@"\n');
  assert.equal(browserOnPath(names, path), at("google-chrome"));
});
