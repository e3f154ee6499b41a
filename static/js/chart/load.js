// One resource's use and capacity over time. A plan can have hundreds of resources and few in
// sight, so each curve is worked out when it is first asked for.
import { overloadsOf, peakOf, usageSteps } from "./layout/steps.js";

/** @import {Use} from "./layout/stacking.js" */
/** @import {Steps} from "./layout/steps.js" */
/** @import {TimeScale} from "./layout/time-scale.js" */

export class Load {
  /** @type {Steps | undefined} */
  #usage;
  /** @type {Steps | undefined} */
  #capacity;
  /** @type {number | undefined} */
  #peak;
  /** @type {{left: number, right: number, name: string}[] | undefined} */
  #timeOff;
  #scale;

  /**
   * @param {number} position of the resource in the project
   * @param {Resource} resource
   * @param {Use[]} uses
   * @param {TimeScale} scale
   * @param {boolean} overloaded whether to look for use beyond capacity
   */
  constructor(position, resource, uses, scale, overloaded) {
    this.position = position;
    this.resource = resource;
    this.uses = uses;
    this.#scale = scale;
    this.overloads = overloaded ? overloadsOf(this.usage, this.capacity) : [];
  }

  get usage() {
    this.#usage ??= usageSteps(this.uses, this.resource.renewable);
    return this.#usage;
  }

  get capacity() {
    this.#capacity ??= capacitySteps(this.resource, this.#scale);
    return this.#capacity;
  }

  /** Of usage and capacity. */
  get peak() {
    this.#peak ??= Math.max(peakOf(this.usage), peakOf(this.capacity)) || 1;
    return this.#peak;
  }

  get timeOff() {
    const spans = this.#scale.timeline?.time_off[this.position] ?? [];
    this.#timeOff ??= spans.map(({ first, last, name }) => ({
      left: first,
      right: last + 1,
      name,
    }));
    return this.#timeOff;
  }
}

/** @type {(resource: Resource, scale: TimeScale) => Steps} */
function capacitySteps({ capacity, periods }, scale) {
  const values = new Map([[0, capacity]]);
  for (const period of periods) values.set(period.end, capacity);
  for (const period of periods) values.set(period.start, period.capacity);
  return [...values]
    .sort(([a], [b]) => a - b)
    .map(([time, value]) => [time && scale.start(time), value]);
}
