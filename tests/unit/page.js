// The little of a browser that the store's modules need, and a Python that a test answers by hand.
import "fake-indexeddb/auto";
import { signal } from "@preact/signals";
import { leader } from "../../static/js/solver/pool.js";
import { InputError } from "../../static/js/solver/python-worker.js";

export const persistRequests = [];

const visit = (state) => Object.assign(globalThis.history, { state });
for (const [name, value] of Object.entries({
  history: { state: null, pushState: visit, replaceState: visit },
  location: { pathname: "/", search: "", hash: "" },
  navigator: { storage: { persist: async () => persistRequests.push(true) } },
})) {
  Object.defineProperty(globalThis, name, { value, configurable: true });
}

const nextTurn = () => new Promise((resolve) => setImmediate(resolve));

/** Lets everything run that is not waiting for Python. */
export async function settled() {
  for (let turn = 0; turn < 50; turn++) await nextTurn();
}

export class FakePython {
  state = signal("ready");
  calls = [];

  call(name, args, { onEvent, signal } = {}) {
    return new Promise((reply, reject) => {
      signal?.throwIfAborted();
      signal?.addEventListener("abort", () => reject(signal.reason));
      const refuse = (message) => reject(new InputError({ message }));
      const report = (event) => signal?.aborted || onEvent(event);
      this.calls.push({ name, args, signal, reply, refuse, reject, report });
    });
  }

  /** The calls of this name that are still wanted, and that the test has not yet taken. */
  waiting = (name) => this.calls.filter((call) => call.name === name && !call.signal?.aborted);

  async take(name) {
    await settled();
    const [call] = this.waiting(name);
    if (!call) throw new Error(`${name} was not called`);
    this.calls.splice(this.calls.indexOf(call), 1);
    return call;
  }

  async answer(name, reply) {
    const call = await this.take(name);
    call.reply(reply);
    await settled();
    return call.args;
  }
}

export function newPython() {
  leader.value = new FakePython();
  return leader.value;
}
