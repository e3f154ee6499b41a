import { signal } from "@preact/signals";
import { until } from "../until.js";

export const offlineState = signal(/** @type {"none" | "storing" | "ready"} */ ("none"));
export const update = signal(/** @type {"none" | "waiting" | "other tabs"} */ ("none"));

/** @type {ServiceWorkerRegistration | undefined} */
let registration;

/** Resolves when the site is stored for offline use, or cannot be. */
export async function prepareOffline() {
  // Private windows and plain-HTTP hosts have no service workers; the page works without one.
  registration = await navigator.serviceWorker?.register("sw.js").catch(() => undefined);
  if (!registration) return;
  const refresh = () => {
    const { active, installing, waiting } = /** @type {ServiceWorkerRegistration} */ (registration);
    for (const worker of [active, installing, waiting]) {
      worker?.addEventListener("statechange", refresh);
    }
    const storing = installing || waiting || active;
    offlineState.value = active?.state === "activated" ? "ready" : storing ? "storing" : "none";
    update.value = active && waiting ? "waiting" : "none";
  };
  registration.addEventListener("updatefound", refresh);
  refresh();
  await until(() => offlineState.value !== "storing");
}

/** Only ever on the user's word, and only if this is the one open page. */
export function applyUpdate() {
  navigator.serviceWorker.oncontrollerchange = () => location.reload();
  navigator.serviceWorker.onmessage = () => {
    update.value = "other tabs";
  };
  registration?.waiting?.postMessage("update");
}
