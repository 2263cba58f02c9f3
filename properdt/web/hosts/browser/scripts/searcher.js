// Runs the one long search that the engine asks for, in a second worker. Only ending that worker can stop a search.

import { Python } from "./python.js";

/** @import { Site } from "./download.js" */

// A worker that has grown past this is ended after its search, to give the memory back.
const MOST_IDLE_BYTES = 200e6;

export class Searcher {
  /** @type {Python | null} */
  python = null;
  /** @type {{ key: string, progress: number, outcome?: Uint8Array } | null} An empty outcome is a failure. */
  search = null;
  isRunning = false;

  /** @param {Site} site */
  constructor(site) {
    this.site = site;
  }

  /**
   * Stops any other search, and starts this one unless it has begun.
   * @param {[string, Uint8Array] | undefined} wanted Its key, and its pickled task.
   */
  follow(wanted) {
    if (wanted?.[0] === this.search?.key) return;
    if (this.python?.calls.length && this.isRunning) this.python.stop();
    this.search = wanted ? { key: wanted[0], progress: 0 } : null;
    if (wanted && this.search) this.run(this.search, wanted[1]);
  }

  /**
   * @param {NonNullable<Searcher["search"]>} search
   * @param {Uint8Array} task
   */
  async run(search, task) {
    if (!this.python || this.python.end) this.python = new Python(this.site, "searches");
    const { python } = this;
    this.isRunning = false;
    try {
      // A worker that is still starting is kept for whichever search is wanted by then.
      await python.started;
      if (search !== this.search) return;
      this.isRunning = true;
      python.onProgress = (progress) => Object.assign(search, { progress });
      search.outcome = await python.call("search", task);
      if (python.memory > MOST_IDLE_BYTES) python.stop();
    } catch {
      search.outcome = new Uint8Array();
    }
  }
}
