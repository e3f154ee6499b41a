// A memory snapshot of started Python spares later workers the start-up. It is only ever a cache:
// if it is missing or fails, Python starts as usual.

/** @param {string} solver the address of this release's solver folder */
const cacheOf = (solver) => caches.open(`spanwise-snapshot ${new URL("..", solver)}`);

/** @param {string} solver */
export async function findSnapshot(solver) {
  try {
    return await (await cacheOf(solver)).match(solver);
  } catch {
    return undefined;
  }
}

/**
 * Replaces any snapshot, of this release or an older one.
 * @param {string} solver
 * @param {Uint8Array<ArrayBuffer> | null} snapshot
 */
export async function storeSnapshot(solver, snapshot) {
  const cache = await cacheOf(solver);
  for (const old of await cache.keys()) await cache.delete(old);
  if (snapshot) await cache.put(solver, new Response(snapshot));
}
