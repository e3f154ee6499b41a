import { ensureChromium } from "./setup/chromium.js";
import { ensureFirefox } from "./setup/firefox.js";
import { ensureDevelopmentPackages, PYTHON } from "./setup/python.js";
import { run } from "./setup/shell.js";

ensureDevelopmentPackages();
ensureChromium();
ensureFirefox();
run(process.execPath, "tools/test-units.js");
run(PYTHON, "-m", "pytest", "--quiet", "--numprocesses", "auto", "--dist", "worksteal");
run("npx", "playwright", "test");
