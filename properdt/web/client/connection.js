// Sends the visit with each request, together with any text of it that Python lacks.

/** @import { Reply, Request } from "contract" */
/** @import { Host } from "./board.js" */
/** @import { LastingStore } from "./lasting.js" */
/** @import { Storage } from "./storage.js" */

// A longer text is sent only when Python asks for it.
const SHORT_TEXT = 2000;

export const NARROW = matchMedia("(max-width: 600px)");

export class Connection {
  /** @type {string[]} */
  needs = [];
  /** @type {Set<string>} The uploads that no request has carried yet. */
  unsent = new Set();

  /**
   * @param {Host} host
   * @param {Storage} storage
   * @param {LastingStore | null} lasting
   * @param {(isOffline: boolean) => void} report
   */
  constructor(host, storage, lasting, report) {
    this.host = host;
    this.storage = storage;
    this.lasting = lasting;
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
   * Asks for the view after some events, and stores the work that comes with it.
   * @param {Pick<Request, "events" | "shown">} question
   * @returns {Promise<Reply>}
   */
  async askForView(question) {
    const { storage } = this;
    const uploads = [...this.unsent];
    for (;;) {
      const lasting = await this.readLasting();
      const lost = question.events?.[0].action === "open_link" ? storage.lost() : undefined;
      const reply = await this.ask({ ...question, part: "view", lasting, lost }, uploads);
      for (const [key, text] of Object.entries(reply.texts ?? {})) storage.texts.set(key, text);
      if (!(await this.writeLasting(reply.lasting ?? {}, lasting ?? {}))) continue;
      for (const key of uploads) this.unsent.delete(key);
      this.needs = reply.needs ?? this.needs;
      if (reply.visit) storage.keep(reply.visit, [...this.needs, ...this.unsent]);
      return reply;
    }
  }

  /** Gives the entries that outlive the tab, as a request carries them. */
  async readLasting() {
    const entries = await this.lasting?.read();
    for (const { texts } of entries ?? []) {
      for (const [key, text] of Object.entries(texts)) this.storage.texts.set(key, text);
    }
    return entries && Object.fromEntries(entries.map(({ name, value }) => [name, value]));
  }

  /**
   * Stores entries with the texts that they name, and says whether it could.
   * @param {Record<string, string>} changed
   * @param {Record<string, string>} read
   */
  async writeLasting(changed, read) {
    const { storage } = this;
    const entries = Object.entries(changed).map(([name, value]) => {
      const texts = storage.namedIn(value).map((key) => [key, storage.texts.get(key)]);
      return { name, value, texts: Object.fromEntries(texts) };
    });
    return !entries.length || this.lasting?.write(entries, read);
  }

  /**
   * @param {Omit<Request, "visit" | "texts">} question
   * @param {string[]} uploads
   * @returns {Promise<Reply>}
   */
  async ask(question, uploads = []) {
    const { storage } = this;
    const { visit } = storage;
    const keys = [...uploads, ...this.needs.filter((key) => (storage.texts.get(key)?.length ?? 0) <= SHORT_TEXT)];
    for (;;) {
      const texts = Object.fromEntries(keys.map((key) => [key, storage.texts.get(key) ?? null]));
      const reply = await this.host.ask({ ...question, visit, texts, isNarrow: NARROW.matches }, () =>
        this.report(true),
      );
      this.report(false);
      if (!reply.missing) return reply;
      keys.push(...reply.missing);
    }
  }
}
