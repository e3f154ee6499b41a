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
    const ours = pages.filter((/** @type {{url: string}} */ page) =>
      page.url.startsWith(scope.registration.scope),
    );
    if (ours.length > 1) event.source.postMessage("other tabs");
    else await scope.skipWaiting();
  };
  event.waitUntil(updateIfAlone());
});
