// Holds one whole release. A new one is stored beside it, and waits until no page uses the old.
import { clientsClaim } from "workbox-core";
import { precacheAndRoute } from "workbox-precaching";

const scope = /** @type {any} */ (self);

precacheAndRoute(PRECACHED, { ignoreURLParametersMatching: [/.*/] });
clientsClaim();

scope.addEventListener("message", (/** @type {any} */ event) => {
  if (event.data !== "update") return;
  const updateIfAlone = async () => {
    const pages = await scope.clients.matchAll({ includeUncontrolled: true, type: "window" });
    // The manual's tabs hold no work, and can stay open.
    const site = scope.registration.scope;
    const ours = pages.filter(
      (/** @type {{url: string}} */ { url }) =>
        url.startsWith(site) && !url.startsWith(`${site}manual/`),
    );
    if (ours.length > 1) event.source.postMessage("other tabs");
    else await scope.skipWaiting();
  };
  event.waitUntil(updateIfAlone());
});
