// The visit, and the long texts that it names. The browser tab keeps them across a reload.

import { isFigure } from "./address.js";

const VISIT = "properdt visit";
const TEXT = "properdt text ";
// A text that is longer than this holds no keys.
const LONGEST_INDEX = 10000;

export class Storage {
  /** @type {string | null} */
  visit = null;
  /** @type {Map<string, string>} */
  texts = new Map();
  /** @type {Set<string>} The texts that a reload would find. */
  written = new Set();

  // The figures on a course page share one store with each other and with the app, so they leave it alone.
  isStored = !isFigure();

  constructor() {
    if (!this.isStored) return;
    attempt(() => {
      this.visit = sessionStorage.getItem(VISIT);
      for (const [name, text] of Object.entries(sessionStorage)) {
        if (name.startsWith(TEXT)) this.texts.set(name.slice(TEXT.length), text);
      }
    });
    this.written = new Set(this.texts.keys());
  }

  /**
   * Takes a new visit, and forgets the texts that it no longer names.
   * @param {string} visit
   * @param {Record<string, string>} texts
   * @param {string[]} needed The keys of what is on the screen, or about to be.
   */
  keep(visit, texts, needed) {
    this.visit = visit;
    for (const [key, text] of Object.entries(texts)) this.texts.set(key, text);
    const named = [...this.texts].filter(([key, text]) => visit.includes(key) && text.length <= LONGEST_INDEX);
    const index = [visit, ...needed, ...named.map(([, text]) => text)].join();
    for (const key of this.texts.keys()) {
      if (index.includes(key)) continue;
      this.texts.delete(key);
      this.erase(key);
    }
    if (!this.isStored) return;
    this.write(VISIT, visit, needed);
    for (const key of new Set([...needed, ...Object.keys(texts)])) {
      const text = this.texts.get(key);
      if (text === undefined || this.written.has(key) || key.startsWith("upload-")) continue;
      if (this.write(TEXT + key, text, needed)) this.written.add(key);
    }
  }

  /**
   * Stores one text. Where there is no room, the oldest that are not needed give way.
   * @param {string} name
   * @param {string} text
   * @param {string[]} needed
   */
  write(name, text, needed) {
    const spare = [...this.written].filter((key) => !needed.includes(key));
    while (!attempt(() => sessionStorage.setItem(name, text))) {
      const oldest = spare.shift();
      if (!oldest) return false;
      this.erase(oldest);
    }
    return true;
  }

  /** @param {string} key */
  erase(key) {
    if (this.written.delete(key)) sessionStorage.removeItem(TEXT + key);
  }
}

/**
 * Says whether the browser allowed it. It refuses when it is full, and in some frames always.
 * @param {() => void} use
 */
export function attempt(use) {
  try {
    use();
    return true;
  } catch {
    return false;
  }
}
