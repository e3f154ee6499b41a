/**
 * Whether a version is in a range such as "^20.19.0 || >=22.12.0". This runs before any package
 * is installed, so it cannot use semver, and it knows only those two forms.
 * @param {string} version
 * @param {string} range
 */
export function isInRange(version, range) {
  const [major, minor] = version.split(".").map(Number);
  return range.split("||").some((part) => {
    const [, form, ...least] = part.trim().match(/^(\^|>=)(\d+)\.(\d+)\.0$/) ?? [];
    if (!form) throw new Error(`Cannot read the range of versions "${part}".`);
    const [leastMajor, leastMinor] = least.map(Number);
    return major === leastMajor ? minor >= leastMinor : form === ">=" && major > leastMajor;
  });
}
