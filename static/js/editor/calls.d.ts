type Edited = { project: Project; refused: Draft[] };

interface Calls {
  "editor.grids": { args: { project: Project }; reply: Record<TableName, string[][]> };
  "editor.cells": { args: { project: Project; cells: Draft[] }; reply: Edited };
  "editor.pasted": { args: { text: string }; reply: { cells: string[][]; whole: boolean } };
  "editor.insert_row": { args: { project: Project; table: TableName; row: number }; reply: Edited };
  "editor.remove_row": { args: { project: Project; table: TableName; row: number }; reply: Edited };
  "editor.rename": { args: { project: Project; name: string }; reply: Edited };
  "editor.set_calendar": { args: { project: Project; calendar: Calendar | null }; reply: Edited };
}
