// What the preview of a table does with the user's choices.

/**
 * A role that only one column can have leaves the column that had it.
 * @param {TablePreview} preview
 * @param {string[]} roles
 * @param {number} column
 * @param {string} role
 */
export function withRole(preview, roles, column, role) {
  const repeats = preview.roles.find(({ value }) => value === role)?.repeats;
  return roles.map((old, n) => (n === column ? role : old === role && !repeats ? "ignore" : old));
}

/**
 * Only what the user changed or was asked about. The other columns are left to be guessed afresh,
 * since the next table with these titles may fill one that this table leaves empty.
 * @param {TablePreview} preview
 * @param {string[]} roles
 * @returns {ColumnRoles}
 */
export function answers({ columns, is_guess }, roles) {
  const told = roles.flatMap((role, n) => {
    const asked = columns[n].doubt || (is_guess && role !== "ignore");
    return asked || role !== columns[n].role ? [[`#${n + 1}`, role]] : [];
  });
  return Object.fromEntries(told);
}
