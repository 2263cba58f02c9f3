// Hands the plots that Python prepared to Plotly, which updates them in place. It is loaded for the first one.

import { all, around, one } from "./dom.js";
import { saveFile } from "./files.js";

/** @import { Board } from "./board.js" */

/**
 * @typedef {[string, Record<string, unknown>]} Load The action and the fields that a click on a point sends.
 * @typedef {{ x: number, y: number, customdata?: Load }} Point
 * @typedef {{ x: number[], y: number[], customdata?: Load[] }} Trace
 * @typedef {(name: string, listener: (event: { points: Point[] }) => void) => void} Subscribe
 * @typedef {HTMLElement & { data: Trace[], on: Subscribe }} Canvas
 * @typedef {object} Plotly
 * @property {(canvas: HTMLElement, figure: object) => Promise<Canvas>} react
 * @property {(canvas: HTMLElement) => void} purge
 * @property {(figure: object, options: object) => Promise<string>} toImage
 */

const CONFIG = { displayModeBar: false, doubleClick: false };
const SAVED_SIZE = { width: 900, height: 520 };

/** @type {Promise<Plotly> | undefined} */
let library;
/** @type {Map<HTMLElement, string>} What each canvas shows, and at which size. */
const drawn = new Map();
let isScheduled = false;

/**
 * Lets a plot's menu save it as a picture.
 * @param {Board} board
 */
export function attachPlots(board) {
  board.root.addEventListener("click", async (event) => {
    const name = around(event, "[data-picture]")?.dataset.picture;
    if (!name) return;
    const { data, layout } = JSON.parse(around(event, "[data-plot]")?.dataset.plot ?? "");
    const options = { format: "svg", imageDataOnly: true, ...SAVED_SIZE };
    const svg = await (await library)?.toImage({ data, layout: { ...layout, ...layout.meta } }, options);
    if (svg) saveFile(name, svg);
  });
}

/** Waits until Plotly has come or has failed to, if a plot has asked for it. */
export async function plotlyArrival() {
  await library?.catch(() => {});
}

/**
 * Brings every plot up to date, after the rest of the page has been painted.
 * @param {Board} board
 */
export function drawPlots(board) {
  if (isScheduled || !(drawn.size || one(board.root, "[data-plot]"))) return;
  isScheduled = true;
  library ??= load(board);
  library.then(
    (plotly) => requestAnimationFrame(() => setTimeout(() => redraw(plotly, board))),
    () => {
      library = undefined;
      isScheduled = false;
    },
  );
}

/**
 * @param {Board} board
 * @returns {Promise<Plotly>}
 */
function load(board) {
  return new Promise((resolve, reject) => {
    const script = Object.assign(document.createElement("script"), {
      src: board.host.fileAddress("plotly.js"),
      onerror: reject,
    });
    script.onload = () => {
      new ResizeObserver(() => drawPlots(board)).observe(board.root);
      resolve(Reflect.get(window, "Plotly"));
    };
    document.head.append(script);
  });
}

/**
 * @param {Plotly} plotly
 * @param {Board} board
 */
function redraw(plotly, board) {
  isScheduled = false;
  for (const canvas of drawn.keys()) {
    if (canvas.isConnected) continue;
    plotly.purge(canvas);
    drawn.delete(canvas);
  }
  for (const plot of all(board.root, "[data-plot]")) {
    const canvas = one(plot, "[data-key=plotly]");
    if (!canvas?.clientHeight) continue;
    const size = { width: canvas.clientWidth, height: canvas.clientHeight };
    const wanted = `${size.width} ${size.height} ${plot.dataset.plot}`;
    if (drawn.get(canvas) === wanted) continue;
    const isNew = !drawn.has(canvas);
    drawn.set(canvas, wanted);
    const figure = JSON.parse(plot.dataset.plot ?? "");
    plotly.react(canvas, { ...figure, layout: { ...figure.layout, ...size }, config: CONFIG }).then((shown) => {
      if (isNew) shown.on("plotly_click", ({ points }) => sendPoint(board, points[0], shown.data));
    });
  }
}

/**
 * Sends the clicked point's event. If it has none, that of a point which it covers will do.
 * @param {Board} board
 * @param {Point} point
 * @param {Trace[]} traces
 */
function sendPoint(board, point, traces) {
  const covered = traces.flatMap(({ x, y, customdata = [] }) =>
    customdata.filter((_, index) => x[index] === point.x && y[index] === point.y),
  );
  const load = point.customdata ?? covered[0];
  if (load) board.send(...load);
}
