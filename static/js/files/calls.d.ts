type Opened = { project: Project; tasks?: Placement[] | null; notes?: string[] };

interface Calls {
  "files.members": {
    args: { name: string };
    event: { name: string; bounds: boolean };
    reply: null;
  };
  "files.open_project": { args: { name: string; options: object }; reply: Opened };
  "files.open_schedule": {
    args: { name: string; options: object; project: Project | null };
    reply: Placement[];
  };
  "files.best_known": {
    args: { name: string; instances: string[] };
    reply: Record<string, number>;
  };
  "files.text": { args: { options: object }; reply: string };
  "files.generated": { args: Record<string, number>; reply: Project };
  "files.export": {
    args: { project: Project; tasks: Placement[] | null; format: string };
    reply: string[];
  };
  "files.link": {
    args: { project: Project; tasks: Placement[] | null; view: object };
    reply: string;
  };
}
