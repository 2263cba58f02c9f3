// Starts the static site: the first picture, then Python, and then the copy that works offline.

import { isFigure } from "../../../client/address.js";
import { Board } from "../../../client/board.js";
import { NARROW } from "../../../client/connection.js";
import { all } from "../../../client/dom.js";
import { plotlyArrival } from "../../../client/plots.js";
import { ROOT } from "./download.js";
import { Engine } from "./engine.js";
import { SiteHost } from "./host.js";
import { attachNavigation } from "./navigation.js";

const [data, bar, root, graph, starting, text, progress] = all(document, "#site, nav, main > *, .starting > *");
const site = JSON.parse(data.textContent ?? "");

const engine = new Engine(site, (share, trouble) => {
  starting.hidden = share === null;
  starting.classList.toggle("trouble", Boolean(trouble));
  const words = trouble || "Starting Python in your browser";
  if (text.textContent !== words) text.textContent = words;
  progress.setAttribute("value", String(share ?? 1));
});
const host = new SiteHost(site, engine, graph);
bar.hidden = isFigure();
const board = new Board(root, host);
attachNavigation(bar, board, host);

// The service worker keeps this build's files for as long as some tab holds this lock.
navigator.locks
  ?.request(new URL(".", import.meta.url).href, { mode: "shared" }, () => new Promise(() => {}))
  .catch(() => {});

// On a slow connection, Python's download would hold up the picture and its plot. An action starts it at once.
await host.openings.file(host.route());
await new Promise((afterDrawing) => setTimeout(afterDrawing));
await plotlyArrival();
await engine.start();
// Only Python can draw for a phone, or offer the last workspace.
if (NARROW.matches || (await board.connection.readLasting())?.workspace) board.fetcher.look();
try {
  await navigator.serviceWorker.register(`${ROOT}service-worker.js`);
} catch {
  // Only https and this computer's own addresses may work offline.
}
