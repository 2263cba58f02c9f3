// The visit, and the long texts that it names. The browser tab keeps them across a reload.

const PREFIX = "properdt ";
const TEXT = "text ";
// A text that is longer than this holds no keys.
const LONGEST_INDEX = 10000;

export class Storage {
  /** @type {string | null} */
  visit = null;
  /** @type {Map<string, string>} */
  texts = new Map();
  /** @type {string[]} The keys of the texts that a reload would find, with the first to give way at the end. */
  written = [];
  /** @type {Set<string>} The texts that had no room. */
  unwritten = new Set();

  /** @param {boolean} isStored Whether to use the tab's store at all. */
  constructor(isStored) {
    this.isStored = isStored;
    if (!isStored) return;
    attempt(() => {
      this.visit = sessionStorage.getItem(`${PREFIX}visit`);
      for (const [name, text] of Object.entries(sessionStorage)) {
        if (name.startsWith(PREFIX + TEXT)) this.texts.set(name.slice((PREFIX + TEXT).length), text);
      }
    });
    this.written = this.namedIn(this.visit ?? "");
    this.unwritten = new Set(this.recall("lost"));
  }

  /** Lists the texts that the reload lost, and those that are useless without them. */
  lost() {
    const gone = [...this.unwritten].filter((key) => !this.texts.has(key));
    const broken = [...this.texts].filter(([, text]) => gone.some((key) => isNamedIn(text, key)));
    return [...gone, ...broken.map(([key]) => key)];
  }

  /**
   * Lists the texts that a visit names, itself or through other texts. Those that it names last come first.
   * @param {string} visit
   */
  namedIn(visit) {
    const keys = [...this.texts.keys()];
    const named = keys.filter((key) => visit.includes(key)).sort((a, b) => visit.lastIndexOf(b) - visit.lastIndexOf(a));
    const inner = (/** @type {string} */ outer) => keys.filter((key) => isNamedIn(this.texts.get(outer) ?? "", key));
    return [...new Set(named.flatMap((key) => [key, ...inner(key)]))];
  }

  /**
   * Takes a new visit, and forgets the texts that it no longer names. The oldest steps of Undo are stored last.
   * @param {string} visit
   * @param {string[]} needed The keys of what is on the screen, or about to be.
   */
  keep(visit, needed) {
    this.visit = visit;
    const wanted = new Set([...needed, ...this.namedIn(visit)].filter((key) => this.texts.has(key)));
    for (const key of [...this.texts.keys(), ...this.unwritten].filter((key) => !wanted.has(key))) {
      this.texts.delete(key);
      this.unwritten.delete(key);
      attempt(() => this.isStored && sessionStorage.removeItem(PREFIX + TEXT + key));
    }
    if (!this.isStored) return;
    const order = [...wanted].filter((key) => !key.startsWith("upload-"));
    const hopeless = order.filter((key) => this.unwritten.has(key) && !needed.includes(key));
    this.written = order.filter((key) => this.written.includes(key));
    this.write("visit", visit);
    for (const [rank, key] of order.entries()) {
      if (this.written.includes(key) || hopeless.includes(key)) continue;
      const kept = order.slice(0, rank);
      this.unwritten.add(key);
      if (!this.write(TEXT + key, this.texts.get(key) ?? "", kept)) continue;
      this.unwritten.delete(key);
      this.written = order.filter((each) => each === key || this.written.includes(each));
    }
    this.noteLosses();
  }

  /**
   * Stores a small value beside the visit.
   * @param {string} name
   * @param {unknown} value
   */
  remember(name, value) {
    const losses = this.unwritten.size;
    if (this.isStored) this.write(name, JSON.stringify(value));
    if (this.unwritten.size > losses) this.noteLosses();
  }

  /** @param {string} name */
  recall(name) {
    let value = null;
    attempt(() => {
      value = this.isStored ? JSON.parse(sessionStorage.getItem(PREFIX + name) ?? "null") : null;
    });
    return /** @type {any} */ (value);
  }

  noteLosses() {
    this.remember("lost", [...this.unwritten]);
  }

  /**
   * Stores one item, and says whether it could. Where there is no room, texts give way, except for those `kept`.
   * @param {string} name
   * @param {string} text
   * @param {string[]} kept
   */
  write(name, text, kept = []) {
    while (!attempt(() => sessionStorage.setItem(PREFIX + name, text))) {
      const last = this.written.at(-1);
      if (!last || kept.includes(last)) return false;
      sessionStorage.removeItem(PREFIX + TEXT + this.written.pop());
      this.unwritten.add(last);
    }
    return true;
  }
}

/**
 * @param {string} text
 * @param {string} key
 */
function isNamedIn(text, key) {
  return text.length <= LONGEST_INDEX && text.includes(key);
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
