/** The chart that is on screen, if one is: pictures and print show the same. */
export const onScreen = {
  /** @type {import("./surface.js").Surface | null} */
  surface: null,
};
