interface Calls {
  "benchmark.run": {
    args: { name: string; method: string; schedules: number; best_known: number | null };
    reply: { row: object; variant: string; deviation: number | null; tasks: Placement[] | null };
  };
  "benchmark.tables": {
    args: { rows: object[] };
    reply: Record<"sets" | "series", import("./study.js").Summary[]>;
  };
  "benchmark.csv": { args: { rows: object[] }; reply: string };
}
