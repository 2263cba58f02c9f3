// The work that outlives a tab, in IndexedDB. `engine.lasting` says what its entries hold.

/** @typedef {{ name: string, value: string, texts: Record<string, string> }} Entry */

const STORE = "entries";

export class LastingStore {
  /** @type {Promise<IDBDatabase | null>} It is null if the browser refuses to store. */
  database;

  /**
   * @param {string} app The app's address, since other copies of it may share the host.
   * @param {(names: string[]) => void} onChange Hears of the entries that another tab wrote.
   */
  constructor(app, onChange) {
    this.channel = new BroadcastChannel(`properdt ${app}`);
    this.channel.onmessage = ({ data }) => onChange(data);
    this.database = opened(`properdt ${app}`).catch(() => null);
  }

  /** @returns {Promise<Entry[] | null>} */
  async read() {
    try {
      const database = await this.database;
      return database && (await resultOf(database.transaction(STORE).objectStore(STORE).getAll()));
    } catch {
      return this.giveUp();
    }
  }

  /**
   * Writes entries, and says whether it did. It does not if another tab has changed one since it was `read`.
   * @param {Entry[]} entries
   * @param {Record<string, string>} read
   */
  async write(entries, read) {
    try {
      const transaction = (await this.database)?.transaction(STORE, "readwrite");
      if (!transaction) return false;
      const store = transaction.objectStore(STORE);
      const present = await Promise.all(entries.map(({ name }) => resultOf(store.get(name))));
      if (entries.some(({ name }, index) => present[index]?.value !== read[name])) return false;
      for (const entry of entries) store.put(entry);
      await new Promise((oncomplete, onabort) => Object.assign(transaction, { oncomplete, onabort }));
      this.channel.postMessage(entries.map(({ name }) => name));
      return true;
    } catch {
      return this.giveUp() ?? false;
    }
  }

  giveUp() {
    this.database = Promise.resolve(null);
    return null;
  }
}

/** @param {string} name */
async function opened(name) {
  const request = indexedDB.open(name);
  request.onupgradeneeded = () => request.result.createObjectStore(STORE, { keyPath: "name" });
  return resultOf(request);
}

/**
 * @template Result
 * @param {IDBRequest<Result>} request
 * @returns {Promise<Result>}
 */
function resultOf(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = reject;
  });
}
