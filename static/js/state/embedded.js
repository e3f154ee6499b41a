/** Whether the page is only a chart, in a frame of another page. */
export const embedded = new URLSearchParams(globalThis.location?.search).has("embed");
