// What PyScript loads as its interpreter, inside the worker: Pyodide, with download progress,
// failures that are reported rather than hung on, and the snapshot if there is one.
import { findSnapshot } from "./snapshot-store.js";

const here = import.meta.url;
const indexURL = new URL(RUNTIME.pyodide, here).href;
const plainFetch = fetch;
let loadedBytes = 0;

/** @param {[string, unknown]} message */
const report = (...message) => postMessage([0, message[0], JSON.stringify(message[1])]);

/** @param {object} options */
export async function loadPyodide(options) {
  announceLife();
  const failure = watchLoading();
  const start = async () => {
    const [pyodide, snapshot] = await Promise.all([
      import(/* @vite-ignore */ `${indexURL}pyodide.mjs`),
      findSnapshot(new URL(".", here).href),
    ]);
    report("snapshot", Boolean(snapshot));
    return pyodide.loadPyodide({ ...options, indexURL, _loadSnapshot: snapshot?.arrayBuffer() });
  };
  const python = await Promise.race([start(), failure]);
  globalThis.fetch = fetchOrCached;
  return python;
}

Object.assign(globalThis, {
  spanwiseWheel: (/** @type {string} */ name) =>
    indexURL + RUNTIME.wheels.find((file) => file.startsWith(`${name}-`)),
});

/** A worker that is killed says nothing, but the lock it held is freed, and the page sees that. */
function announceLife() {
  const name = `spanwise-worker ${Math.random()}`;
  const hold = () => new Promise(() => report("lock", name));
  navigator.locks?.request(name, hold).catch(() => {});
}

/** Pyodide only logs a failed download or compilation, and then waits for ever. */
function watchLoading() {
  return new Promise((_, fail) => {
    globalThis.fetch = async (resource, options) => {
      try {
        const response = await fetchOrCached(resource, options);
        if (!response.ok) throw new Error(`${response.url} answered ${response.status}`);
        countBytes(response.clone()).catch(fail);
        return response;
      } catch (error) {
        fail(error);
        return new Promise(() => {});
      }
    };
    const instantiate = WebAssembly.instantiateStreaming;
    WebAssembly.instantiateStreaming = async (source, imports) => {
      // Not every static host knows the WebAssembly media type.
      const headers = { "Content-Type": "application/wasm" };
      const response = await source;
      const typed = response.headers.get("Content-Type") === headers["Content-Type"];
      const started = instantiate(
        typed ? response : new Response(response.body, { headers }),
        imports,
      );
      started.catch(fail);
      return started;
    };
  });
}

/** @param {Response} response */
async function countBytes({ body }) {
  const reader = body?.getReader();
  for (let part = await reader?.read(); part?.value; part = await reader?.read()) {
    loadedBytes += part.value.length;
    report("progress", Math.min(loadedBytes / RUNTIME.bytes, 1));
  }
}

/**
 * A worker that started before the service worker is not served by it, but shares its cache.
 * @param {RequestInfo | URL} resource
 * @param {RequestInit} [options]
 */
async function fetchOrCached(resource, options) {
  try {
    return await plainFetch(resource, options);
  } catch (error) {
    const cached = await globalThis.caches?.match(resource);
    if (cached) return cached;
    throw error;
  }
}
