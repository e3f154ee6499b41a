import { run, unlessDone } from "./shell.js";

unlessDone("package-lock.json", "node_modules/.installed", () => run("npm", "ci", "--include=dev"));
