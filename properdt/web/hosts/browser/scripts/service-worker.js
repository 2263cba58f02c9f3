// Keeps one whole build for use offline. The build puts `self.build` before these lines, so each has its own worker.

/** @type {any} */
const worker = self;
/** @type {{ app: string, files: string[], pages: string[] }} */
const { app, files, pages } = worker.build;
const ROOT = new URL(".", location.href).href;
// A cache is named after its build's folder, as is the lock that the build's open tabs hold.
const CACHE = ROOT + app;
// A page that takes longer than this comes from the copy.
const PATIENCE_MS = 3000;

/** @typedef {{ request: Request, waitUntil: (work: unknown) => void, respondWith: (work: unknown) => void }} Work */

worker.addEventListener("install", (/** @type {Work} */ event) => event.waitUntil(install()));
worker.addEventListener("activate", (/** @type {Work} */ event) => {
  event.waitUntil(Promise.all([worker.clients.claim(), removeOldBuilds()]));
});
worker.addEventListener("fetch", (/** @type {Work} */ event) => {
  const { request } = event;
  const path = request.url.startsWith(ROOT) ? request.url.slice(ROOT.length).split(/[?#]/)[0] : null;
  const page = pages.find((each) => [each, each.slice(0, -1), `${each}index.html`].some((form) => form === path));
  if (request.mode === "navigate" && page !== undefined) {
    event.respondWith(newest(request, page, path === page.slice(0, -1) && page !== ""));
    event.waitUntil(removeOldBuilds());
  } else if (path?.startsWith("app/") || path?.startsWith("lib/")) event.respondWith(kept(request));
});

// If any file fails, so does the installation, and the earlier build stays whole.
async function install() {
  const cache = await caches.open(CACHE);
  const fresh = pages.map((page) => new Request(ROOT + page, { cache: "no-cache" }));
  await Promise.all(
    [...files.map((name) => new Request(ROOT + name)), ...fresh].map(async (request) => {
      const isPage = fresh.includes(request);
      const response = await (isPage ? fetch(request) : kept(request));
      const isThisBuild = !isPage || (await response.clone().text()).includes(app);
      if (!response.ok || !isThisBuild) throw new Error(`${request.url} is not this build's.`);
      // A response that was redirected cannot answer a navigation, but a copy of it can.
      await cache.put(request, new Response(response.body, response));
    }),
  );
  await worker.skipWaiting();
}

// While a newer build is being installed, its cache must stay too.
async function removeOldBuilds() {
  const [names, { held = [] }] = await Promise.all([caches.keys(), navigator.locks.query()]);
  const unused = names.filter((name) => name.startsWith(`${ROOT}app/`) && !held.some((lock) => lock.name === name));
  if (worker.registration.installing || worker.registration.waiting) return;
  await Promise.all(unused.filter((name) => name !== CACHE).map((name) => caches.delete(name)));
}

/**
 * A file's address names its content, so any build's copy will do.
 * @param {Request} request
 */
async function kept(request) {
  return (await caches.match(request, { ignoreVary: true })) ?? fetch(request);
}

/**
 * Gives the host's page, which is how a new build is noticed, or else the copy.
 * @param {Request} request
 * @param {string} page
 * @param {boolean} lacksSlash
 */
async function newest(request, page, lacksSlash) {
  if (lacksSlash) return Response.redirect(ROOT + page + new URL(request.url).search);
  const asked = fetch(request, { cache: "no-cache" });
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS));
  const response = await Promise.race([asked.catch(() => null), late]);
  if (response instanceof Response && response.status < 500) return response;
  return (await caches.match(ROOT + page, { cacheName: CACHE, ignoreVary: true })) ?? asked;
}
