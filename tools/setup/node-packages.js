import { readFileSync } from "node:fs";
import { join } from "node:path";
import { isInRange } from "./node-version.js";
import { ROOT, run, unlessDone } from "./shell.js";

const { engines } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
const version = process.versions.node;
if (!isInRange(version, engines.node)) {
  const needed = engines.node.replace(/\^(\d+)(\.\d+)\.0/g, "$1$2 or a later $1");
  const inWords = needed.replace(/>=(\d+\.\d+)\.0/, "$1 or newer").replaceAll(" ||", ", or");
  console.error(`Spanwise needs Node ${inWords}. This is Node ${version}: please upgrade it.`);
  process.exit(1);
}

// npm silently leaves out native packages that do not suit this Node or this machine.
const installedFor = [version, process.platform, process.arch].join(" ");
const install = () => run("npm", "ci", "--include=dev");
unlessDone("package-lock.json", "node_modules/.installed", install, installedFor);
