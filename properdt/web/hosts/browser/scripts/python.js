// One Python in a worker, as the page sees it. A call that fails ends it, since its memory may be spoilt.

/** @import { Site } from "./download.js" */

export class Unsupported extends Error {}

export class Python {
  /** @type {{ resolve: (value: any) => void, reject: (error: Error) => void }[]} */
  calls = [];
  /** @type {Error | null} Why the worker has ended. */
  end = null;
  // In bytes. A worker never gives memory back.
  memory = 0;
  /** @type {(share: number) => void} */
  onProgress = () => {};

  /**
   * @param {Site} site
   * @param {string} name Which worker this is, for the browser's tools.
   */
  constructor(site, name) {
    this.worker = new Worker(new URL("worker.js", import.meta.url), { type: "module", name });
    this.worker.onmessage = ({ data }) => this.receive(data);
    this.worker.onerror = (event) => {
      event.preventDefault();
      this.stop(new Error(event.message ?? "The worker could not be loaded."));
    };
    // A worker that the browser ends says nothing, but its lock comes free. Plain http addresses have no locks.
    const lock = `properdt worker ${Math.random()}`;
    this.started = this.call("start", site, lock).then(() => {
      navigator.locks?.request(lock, () => this.stop()).catch(() => {});
    });
  }

  /**
   * @param {string} name
   * @param {unknown[]} given
   * @returns {Promise<any>}
   */
  call(name, ...given) {
    return new Promise((resolve, reject) => {
      if (this.end) return reject(this.end);
      this.calls.push({ resolve, reject });
      this.worker.postMessage([name, ...given]);
    });
  }

  /** @param {{ progress?: number, error?: string, isUnsupported?: boolean, value?: unknown, memory: number }} word */
  receive({ progress, error, isUnsupported, value, memory }) {
    if (progress !== undefined) return this.onProgress(progress);
    if (error !== undefined) {
      console.warn(error);
      return this.stop(isUnsupported ? new Unsupported(error) : new Error(error));
    }
    this.memory = memory;
    this.calls.shift()?.resolve(value);
  }

  stop(why = new Error("The worker has ended.")) {
    this.end ??= why;
    this.worker.terminate();
    for (const { reject } of this.calls.splice(0)) reject(this.end);
  }
}
