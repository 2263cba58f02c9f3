// A worker that starts Python, and then carries out the page's calls of hosts/browser/worker.py, one at a time.

import { download, ROOT } from "./download.js";

/** @import { Site } from "./download.js" */

// The share of the progress bar that stands for downloading. The rest is for starting.
const DOWNLOADING = 0.7;
const MOST_BYTES = Math.min(1, (Reflect.get(navigator, "deviceMemory") ?? 4) / 4) * 2 ** 30;
const PAGE_BYTES = 2 ** 16;

// A browser that runs out of memory ends the whole tab. Python, if it is refused first, raises an error.
const { grow } = WebAssembly.Memory.prototype;
WebAssembly.Memory.prototype.grow = function (pages) {
  if (this.buffer.byteLength + pages * PAGE_BYTES > MOST_BYTES) throw new RangeError("This worker may not grow.");
  return grow.call(this, pages);
};

/** @type {any} */
let pyodide;
/** @type {any} */
let python;

/** @type {Record<string, (...given: any[]) => unknown>} */
const CALLS = {
  start,
  hear: (...news) => python.hear(...news.map((each) => pyodide.toPy(each))),
  answer: (request) => taken(python.answer(request)),
  search: (task) => taken(python.search(pyodide.toPy(task), report)),
};

addEventListener("message", async ({ data: [name, ...given] }) => {
  try {
    const value = await CALLS[name](...given);
    postMessage({ value, memory: pyodide._module.HEAPU8.length });
  } catch (error) {
    postMessage({ error: String(error), isUnsupported: error instanceof WebAssembly.CompileError });
  }
});

/** @param {number} progress */
function report(progress) {
  postMessage({ progress });
}

/**
 * Copies a value out of Python, and frees it there.
 * @param {any} proxy
 */
function taken(proxy) {
  const value = proxy.toJs();
  proxy.destroy();
  return value;
}

/**
 * @param {Site} site
 * @param {string} name Of the lock by which the page learns that this worker has ended.
 */
async function start(site, name) {
  await new Promise((held) => navigator.locks?.request(name, () => new Promise(held)).catch(held) ?? held(null));
  const lib = ROOT + site.lib;
  const [interpreter, library, ...packages] = downloads(site.python);
  // The packages may still be on their way while the interpreter starts.
  const [archives] = await Promise.all([Promise.all(packages), startInterpreter(lib, interpreter, library)]);
  report((1 + DOWNLOADING) / 2);
  for (const archive of archives) pyodide.unpackArchive(archive, "zip", { extractDir: pyodide._api.sitePackages });
  python = pyodide.pyimport("properdt.web.hosts.browser.worker");
  python.start(site.app, pyodide.toPy(site.latePackages), (/** @type {string} */ name) =>
    downloadNow(`${lib}${name}.zip`),
  );
}

/** @param {Site["python"]} files */
function downloads(files) {
  const total = files.reduce((sum, [, size]) => sum + size, 0);
  const arrived = files.map(() => 0);
  return files.map(([name, size], index) =>
    download(ROOT + name, (bytes) => {
      arrived[index] = Math.min(bytes, size);
      report((DOWNLOADING * arrived.reduce((sum, each) => sum + each)) / total);
    }),
  );
}

/**
 * @param {string} lib
 * @param {Promise<ArrayBuffer>} interpreter
 * @param {Promise<ArrayBuffer>} library
 */
async function startInterpreter(lib, interpreter, library) {
  const [{ loadPyodide }, { default: createPyodideModule }, lock, wasm, zip] = await Promise.all([
    import(`${lib}pyodide.js`),
    import(`${lib}pyodide.asm.js`),
    download(`${lib}pyodide-lock.json`),
    interpreter,
    library,
  ]);
  // Pyodide would wait for ever on a module that the browser cannot run.
  if (!WebAssembly.validate(wasm)) throw new WebAssembly.CompileError("This browser cannot run Pyodide.");
  // Pyodide fetches these two itself, and takes neither compressed.
  const ownFetch = fetch;
  globalThis.fetch = async (address) =>
    String(address).endsWith(".wasm")
      ? new Response(wasm, { headers: { "Content-Type": "application/wasm" } })
      : new Response(zip);
  const lockFileContents = new TextDecoder().decode(lock);
  pyodide = await loadPyodide({ indexURL: lib, packageBaseUrl: lib, lockFileContents, createPyodideModule });
  globalThis.fetch = ownFetch;
}

/**
 * Fetches a file in the middle of an import, which cannot wait for a promise.
 * @param {string} address
 */
function downloadNow(address) {
  const request = Object.assign(new XMLHttpRequest(), { responseType: "arraybuffer" });
  try {
    request.open("GET", address, false);
    request.send();
  } catch {
    // There is no connection, and the status stays 0.
  }
  return request.status === 200 ? pyodide.toPy(new Uint8Array(request.response)) : undefined;
}
