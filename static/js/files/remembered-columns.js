// The roles that the user gave to a table's columns, kept for the next table with the same titles.

const KEY = "spanwise-columns";
const VERSION = 1;
const MOST_HEADERS = 100;

/** @returns {Record<string, ColumnRoles>} by header, the latest last */
function stored() {
  try {
    const { version, headers } = JSON.parse(localStorage.getItem(KEY) ?? "{}");
    return (version === VERSION && headers) || {};
  } catch {
    return {};
  }
}

export const remembersAny = () => Object.keys(stored()).length > 0;

/** @type {(header: string) => ColumnRoles | undefined} */
export const recall = (header) => stored()[`h${header}`];

/**
 * @param {string} header
 * @param {ColumnRoles | null} roles null forgets
 */
export function remember(header, roles) {
  if (!header) return;
  const entries = Object.entries(stored()).filter(([key]) => key !== `h${header}`);
  if (roles && Object.keys(roles).length) entries.push([`h${header}`, roles]);
  const headers = Object.fromEntries(entries.slice(-MOST_HEADERS));
  try {
    localStorage.setItem(KEY, JSON.stringify({ version: VERSION, headers }));
  } catch {
    // With storage full or blocked, the user is only asked again.
  }
}
