// The methods' plain names, from the table that the command line reads too.
import table from "../../app/spanwise/method_names.json" with { type: "json" };

/** Each method's plain name with its code beside it, by code. */
export const METHODS = Object.fromEntries(
  table.map(({ code, name }) => [code, `${name} (${code})`]),
);

export const PAPER_METHODS = ["rk-res", "res", "net", "time"];

/** @param {string} code */
export const methodLabel = (code) => (Object.hasOwn(METHODS, code) ? METHODS[code] : code);

/** What the method does, in a sentence. @param {string} code */
export const aboutMethod = (code) => table.find((method) => method.code === code)?.about ?? "";

/** @param {string} code */
export const isAnytime = (code) => code === "auto" || code === "search";
