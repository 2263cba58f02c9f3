// Sends the visit with each request, together with any text of it that Python lacks.

import { Storage } from "./storage.js";

/** @import { Reply, Request } from "contract" */
/** @import { Host } from "./board.js" */

// A longer text is sent only when Python asks for it.
const SHORT_TEXT = 2000;

export class Connection {
  storage = new Storage();
  /** @type {string[]} */
  needs = [];
  /** @type {Set<string>} The uploads that no request has carried yet. */
  unsent = new Set();

  /**
   * @param {Host} host
   * @param {(isOffline: boolean) => void} report
   */
  constructor(host, report) {
    this.host = host;
    this.report = report;
  }

  /**
   * Holds a file's content for the next event, and gives the key by which that event can name it.
   * @param {string} content
   */
  attach(content) {
    const key = `upload-${crypto.getRandomValues(new Uint32Array(4)).join("")}`;
    this.storage.texts.set(key, content);
    this.unsent.add(key);
    return key;
  }

  /**
   * @param {Omit<Request, "visit" | "texts">} question
   * @returns {Promise<Reply>}
   */
  async ask(question) {
    const { storage } = this;
    const { visit } = storage;
    const uploads = question.part === "view" ? [...this.unsent] : [];
    const keys = [...uploads, ...this.needs.filter((key) => (storage.texts.get(key)?.length ?? 0) <= SHORT_TEXT)];
    for (;;) {
      const texts = Object.fromEntries(keys.map((key) => [key, storage.texts.get(key) ?? null]));
      const reply = await this.host.ask({ ...question, visit, texts }, () => this.report(true));
      this.report(false);
      if (reply.missing) {
        keys.push(...reply.missing);
        continue;
      }
      for (const key of uploads) this.unsent.delete(key);
      this.needs = reply.needs ?? this.needs;
      if (reply.visit) storage.keep(reply.visit, reply.texts ?? {}, [...this.needs, ...this.unsent]);
      return reply;
    }
  }
}
