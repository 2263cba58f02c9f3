// The engine, in a worker. It keeps nothing of the visit, so a worker that dies is simply replaced.

import { Python, Unsupported } from "./python.js";
import { Searcher } from "./searcher.js";

/** @import { Reply, Request } from "contract" */
/** @import { Site } from "./download.js" */

const RETRY_PAUSES_MS = [500, 2000, 5000];
const UNREACHABLE = "Python could not be loaded. Trying again; if you are online and this stays, reload.";
const UNSUPPORTED = "This browser cannot run Python. Use a current Chrome, Edge, Firefox or Safari.";
const TOO_MUCH = "That was too much for this browser, so it was not done. Your work is kept.";

export class Engine {
  /** @type {Promise<Python> | null} */
  python = null;
  /** @type {Promise<unknown>} */
  lastAsked = Promise.resolve();

  /**
   * @param {Site} site
   * @param {(share: number | null, trouble?: string) => void} report Hears how the start goes, and null at its end.
   */
  constructor(site, report) {
    this.site = site;
    this.report = report;
    this.searcher = new Searcher(site);
  }

  /** Gives a running Python, once there is one. */
  async start() {
    this.python ??= this.started();
    if ((await this.python).end) this.python = this.started();
    return this.python;
  }

  /** @returns {Promise<Python>} */
  async started() {
    this.report(0);
    for (let tries = 0; ; tries++) {
      const python = new Python(this.site, "pages");
      python.onProgress = (share) => this.report(share, tries ? UNREACHABLE : "");
      try {
        await python.started;
        this.report(null);
        return python;
      } catch (error) {
        this.report(0, error instanceof Unsupported ? UNSUPPORTED : UNREACHABLE);
        if (error instanceof Unsupported) return new Promise(() => {});
      }
      await new Promise((resolve) => setTimeout(resolve, RETRY_PAUSES_MS[tries] ?? RETRY_PAUSES_MS.at(-1)));
    }
  }

  /**
   * Answers requests in turn, so that one which ends the worker takes no other with it.
   * @param {Request} request
   */
  ask(request) {
    const text = JSON.stringify(request);
    const reply = this.lastAsked.then(() => this.answer(text).catch(() => this.answer(text)));
    this.lastAsked = reply.catch(() => {});
    return reply.catch(() => ({ fault: TOO_MUCH }));
  }

  /**
   * @param {string} request
   * @returns {Promise<Reply>}
   */
  async answer(request) {
    const python = await this.start();
    const { search } = this.searcher;
    if (search) await python.call("hear", search.key, search.progress, search.outcome);
    const [reply, wanted] = await python.call("answer", request);
    this.searcher.follow(wanted);
    return JSON.parse(reply);
  }
}
