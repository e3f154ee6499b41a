import { signal } from "@preact/signals";

/**
 * A component whose code is fetched when it is first shown.
 * @template {object} Props
 * @param {() => Promise<import("preact").FunctionComponent<Props>>} load
 * @returns {import("preact").FunctionComponent<Props>}
 */
export function lazy(load) {
  const loaded = signal(/** @type {import("preact").FunctionComponent<Props> | null} */ (null));
  const failed = signal(false);
  let asked = false;
  return (props) => {
    if (!asked)
      load().then(
        (component) => {
          loaded.value = component;
        },
        () => {
          failed.value = true;
        },
      );
    asked = true;
    const Loaded = loaded.value;
    if (Loaded) return <Loaded {...props} />;
    // Browsers remember a failed import, so only a reload tries it again.
    return failed.value ? (
      <p class="empty" role="alert">
        This part of the page did not load. Check the network, then reload.
      </p>
    ) : null;
  };
}
