// Fetches the site's compressed files, for the page and its workers alike.

// This module stands in app/<build>/.
export const ROOT = new URL("../../", import.meta.url).href;

/**
 * What the build tells the scripts. `python` lists the files that Python starts from, with their sizes: the
 * interpreter, its library, and then the packages. `latePackages` are fetched when they are first imported.
 * @typedef {object} Site
 * @property {string} lib
 * @property {string} app The app's import name.
 * @property {string} home
 * @property {Record<string, string>} titles
 * @property {[string, number][]} python
 * @property {string[]} latePackages
 */

/**
 * Gives a file's content, unpacked. Some hosts have the browser unpack a .gz file, and then that is not done twice.
 * @param {string | URL} address
 * @param {(bytes: number) => void} onBytes Hears how many have arrived.
 */
export async function download(address, onBytes = () => {}) {
  const response = await fetch(address);
  if (!response.ok || !response.body) throw new Error(`${address} gave status ${response.status}`);
  const reader = response.body.getReader();
  const chunks = [];
  for (let count = 0, next = await reader.read(); !next.done; next = await reader.read()) {
    chunks.push(next.value);
    count += next.value.length;
    onBytes(count);
  }
  const whole = new Blob(chunks);
  const [first, second] = new Uint8Array(await whole.slice(0, 2).arrayBuffer());
  const isPacked = first === 0x1f && second === 0x8b;
  return new Response(isPacked ? whole.stream().pipeThrough(new DecompressionStream("gzip")) : whole).arrayBuffer();
}
