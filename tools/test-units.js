// The page's unit tests. They are listed here because Node 20 and 22 read a folder differently.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { ROOT, run } from "./setup/shell.js";

const FOLDER = join("tests", "unit");
const files = readdirSync(join(ROOT, FOLDER)).filter((name) => name.endsWith(".test.js"));
run(process.execPath, "--test", "--test-reporter=spec", ...files.map((name) => join(FOLDER, name)));
