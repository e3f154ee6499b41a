// A project crosses between the page and a worker once, and goes by its key from then on.
// service/values.py is the worker's side.

/** @typedef {Project & {key?: number, changed?: Record<string, Task>}} Sent */

export class KnownProjects {
  /** @type {WeakMap<Project, number>} */
  #keys = new WeakMap();
  #count = 0;

  /** A call's arguments as they are sent. @param {Record<string, any>} args */
  sent(args) {
    const slim = { ...args };
    for (const name of ["tasks", "start"]) {
      if (Array.isArray(args[name])) slim[name] = args[name].map(withoutDrawing);
    }
    if (!args.project) return slim;
    const known = this.#keys.get(args.project);
    if (known) return { ...slim, project: { key: known } };
    this.#keys.set(args.project, ++this.#count);
    return { ...slim, project: { ...args.project, key: this.#count } };
  }

  /** @param {Project} project */
  forget(project) {
    this.#keys.delete(project);
  }

  /**
   * The reply with its project whole. An edit's has only the tasks that it changed.
   * @param {any} reply
   * @param {Project} [before] the project of the call
   */
  received(reply, before) {
    if (!reply?.project?.key) return reply;
    const { key, changed, ...whole } = /** @type {Sent & {key: number}} */ (reply.project);
    let project = whole;
    if (changed && before) {
      const tasks = before.tasks.map((task, position) => changed[position] ?? task);
      project = { ...before, tasks, version: Math.max(before.version, whole.version) };
    }
    this.#keys.set(project, key);
    return { ...reply, project };
  }
}

/** @param {Placement} placement */
const withoutDrawing = ({ id, mode, start, finish }) => ({ id, mode, start, finish });
