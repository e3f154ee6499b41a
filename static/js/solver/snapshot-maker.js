// A worker that starts Python, imports the solver, and stores the memory for later workers.
import { storeSnapshot } from "./snapshot-store.js";

const here = import.meta.url;
const indexURL = new URL(RUNTIME.pyodide, here).href;

try {
  const { loadPyodide } = await import(/* @vite-ignore */ `${indexURL}pyodide.mjs`);
  const python = await loadPyodide({ indexURL, _makeSnapshot: true });
  const solver = await fetch(new URL("spanwise.zip", here));
  python.FS.writeFile("spanwise.zip", new Uint8Array(await solver.arrayBuffer()));
  // A snapshot cannot hold WebAssembly instances, so the engine is imported but not loaded.
  python.runPython(`
import sys
sys.path.insert(0, "/home/pyodide/spanwise.zip")
import base64, html, pkgutil
import spanwise.bounds.proving, spanwise.search.evolution, spanwise.search.neighbourhoods
import spanwise.solving.stability
import spanwise.formats.native.json_file, spanwise.formats.research.patterson, spanwise.formats.research.psplib
import spanwise.service.analysis, spanwise.service.files, spanwise.service.solving
del sys.path[0]`);
  await storeSnapshot(new URL(".", here).href, python.makeMemorySnapshot());
} catch {
  // Full or blocked storage only makes the next start slower.
}
postMessage("done");
