/** Times are in the project's units, with fractions. All texts are Python's. */
type Forecast = {
  estimates: Estimates;
  summary: string;
  plan: string;
  source: string;
  notes: string[];
  tables: { title: string; header: string[]; rows: string[][] }[];
  /** The times by which 1%, 2% and so on up to 99% of the runs had finished. */
  curve: number[];
  curve_texts: string[];
  planned: { time: number; text: string };
  /** P10, P50, P80 and P90 of each task's finish, by id. */
  bands: [string, number[]][];
  timeline: Timeline;
};

interface Calls {
  "forecast.forecast": {
    args: { project: Project; tasks: Placement[]; estimates: Estimates | null };
    event: number;
    reply: Forecast;
  };
}
