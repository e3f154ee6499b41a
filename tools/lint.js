import { ensureDevelopmentPackages, PYTHON } from "./setup/python.js";
import { run } from "./setup/shell.js";

ensureDevelopmentPackages();
run(PYTHON, "-m", "ruff", "check");
run(PYTHON, "-m", "ruff", "format", "--check");
run(PYTHON, "-c", "from importlinter.cli import lint_imports_command as main; main()");
run(PYTHON, "-m", "mypy");
run("npx", "biome", "ci", "--error-on-warnings");
run("npx", "tsc");
