/** The Export menu. Those that are `scheduled` need a checked schedule. */
export const EXPORTS = [
  { format: "csv", label: "CSV table", heading: "Schedule" },
  { format: "xlsx", label: "Excel workbook" },
  { format: "xml", label: "MS Project XML", scheduled: true },
  { format: "json", label: "Project file (JSON)" },
  { format: "png", label: "PNG picture", heading: "Chart", scheduled: true },
  { format: "svg", label: "SVG drawing", scheduled: true },
  { format: "print", label: "Print", scheduled: true },
  { format: "sm", label: "PSPLIB .sm", heading: "Instance" },
  { format: "mm", label: "PSPLIB .mm" },
  { format: "rcp", label: "Patterson .rcp" },
  { format: "sch", label: "RCPSP/max .sch" },
];
