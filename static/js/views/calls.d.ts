/** One of two compared schedules. */
type Side = {
  tasks: Placement[];
  timeline: Timeline;
  /** The ids of the tasks that miss their deadlines, and by how much in all. */
  late: string[];
  lateness: number;
  /** Whether it can be the plan's: the checker found nothing but lateness. */
  valid: boolean;
  overloaded: boolean;
  /** Whether it was offered as a whole schedule, and breaks a rule. */
  broken?: boolean;
};

interface Calls {
  "comparing.drawn": { args: { project: Project; tasks: Placement[] | null }; reply: Side };
  "comparing.baseline": { args: { project: Project }; reply: Side };
  "comparing.given": { args: { project: Project; starts: number[]; modes: number[] }; reply: Side };
}
