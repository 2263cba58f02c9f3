// Hands the plots that Python prepared to Plotly, which updates them in place. It is loaded for the first one.

import { all, around, one } from "./dom.js";
import { saveFile } from "./files.js";

/** @import { Board } from "./board.js" */

/**
 * @typedef {[string, Record<string, unknown>]} Load The action and the fields that a click on a point sends.
 * @typedef {{ x: number[], y: number[], mode: string, line?: { shape: string }, customdata?: Load[] }} Trace
 * @typedef {{ type: string, range: [number, number] }} Axis
 * @typedef {HTMLElement & { data: Trace[], layout: { xaxis: Axis, yaxis: Axis } }} Canvas
 * @typedef {{ x: number, y: number }} Place On the screen, in pixels.
 * @typedef {{ from: Place, to: Place, load: Load }} Piece A point, or a straight part of a line.
 * @typedef {object} Plotly
 * @property {(canvas: HTMLElement, figure: object) => Promise<unknown>} react
 * @property {(canvas: HTMLElement) => void} purge
 * @property {(figure: object, options: object) => Promise<string>} toImage
 */

const CONFIG = { displayModeBar: false, doubleClick: false };
const SAVED_SIZE = { width: 900, height: 520 };
// How many pixels a click may miss by. Plotly shows a point's label from as far away.
const POINT_REACH = 20;
const LINE_REACH = 6;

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
 * Draws one plot that is out of date, and then asks for another turn, so that a key never waits for several.
 * @param {Plotly} plotly
 * @param {Board} board
 */
function redraw(plotly, board) {
  isScheduled = false;
  // A step that waits for its frame goes first. The frame's arrival calls for the plots again.
  if (one(board.root, "[data-stage].stale")) return;
  for (const canvas of drawn.keys()) {
    if (canvas.isConnected) continue;
    plotly.purge(canvas);
    drawn.delete(canvas);
  }
  const fresh = all(board.root, "[data-plot] [data-key=plotly]").filter((canvas) => !drawn.has(canvas));
  for (const canvas of [...fresh, ...drawn.keys()]) {
    const plot = canvas.closest("[data-plot]");
    if (!(plot instanceof HTMLElement && canvas.clientHeight)) continue;
    const size = { width: canvas.clientWidth, height: canvas.clientHeight };
    const wanted = `${size.width} ${size.height} ${plot.dataset.plot}`;
    if (drawn.get(canvas) === wanted) continue;
    if (!drawn.has(canvas)) canvas.addEventListener("click", (event) => sendClick(board, canvas, event));
    // It goes to the back of the line, so that a drag moves every plot.
    drawn.delete(canvas);
    drawn.set(canvas, wanted);
    const figure = JSON.parse(plot.dataset.plot ?? "");
    plotly.react(canvas, { ...figure, layout: { ...figure.layout, ...size }, config: CONFIG });
    return drawPlots(board);
  }
}

/**
 * Plotly's own click event names only what it hovers over, which may be a curve that loads nothing.
 * @param {Board} board
 * @param {HTMLElement} canvas
 * @param {MouseEvent} event
 */
function sendClick(board, canvas, { clientX, clientY }) {
  const load = loadAt(/** @type {Canvas} */ (canvas), { x: clientX, y: clientY });
  if (load) board.send(load[0], load[1], "picture");
}

/**
 * Finds what a click loads: a point near it, or else a line near it, or else the stair above or below it.
 * @param {Canvas} canvas
 * @param {Place} click
 * @returns {Load | undefined}
 */
export function loadAt(canvas, click) {
  const area = one(canvas, ".nsewdrag")?.getBoundingClientRect();
  if (!area) return undefined;
  /** @type {Record<"points" | "lines" | "columns", Piece[]>} */
  const { points, lines, columns } = { points: [], lines: [], columns: [] };
  for (const { x, y, mode, line, customdata = [] } of canvas.data) {
    const places = customdata.map((load, index) => ({
      x: area.left + area.width * share(canvas.layout.xaxis, x[index]),
      y: area.bottom - area.height * share(canvas.layout.yaxis, y[index]),
      load,
    }));
    const areStairs = line?.shape === "hv";
    if (!areStairs) points.push(...places.map((place) => ({ from: place, to: place, load: place.load })));
    for (const [index, to] of mode === "markers" ? [] : places.slice(1).entries()) {
      const from = places[index];
      const turn = areStairs ? { x: to.x, y: from.y } : { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 };
      lines.push({ from, to: turn, load: from.load }, { from: turn, to, load: to.load });
      const level = Math.min(Math.max(click.y, area.top), area.bottom);
      if (areStairs) columns.push({ from: { x: from.x, y: level }, to: { x: to.x, y: level }, load: from.load });
    }
  }
  return (
    nearest(points, click, POINT_REACH) ?? nearest(lines, click, LINE_REACH) ?? nearest(columns, click, LINE_REACH)
  );
}

/**
 * Says how far along an axis a value lies, from 0 to 1.
 * @param {Axis} axis
 * @param {number} value
 */
function share({ type, range: [start, end] }, value) {
  return ((type === "log" ? Math.log10(value) : value) - start) / (end - start);
}

/**
 * Gives the load of the nearest piece within reach. Of equally near ones, the last is drawn on top.
 * @param {Piece[]} pieces
 * @param {Place} click
 * @param {number} reach
 */
function nearest(pieces, click, reach) {
  const gaps = pieces.map((piece) => gap(piece, click));
  const least = Math.min(...gaps);
  return least <= reach ? pieces[gaps.lastIndexOf(least)].load : undefined;
}

/**
 * @param {Piece} piece
 * @param {Place} click
 */
function gap({ from, to }, click) {
  const [across, down] = [to.x - from.x, to.y - from.y];
  const along = ((click.x - from.x) * across + (click.y - from.y) * down) / (across ** 2 + down ** 2 || 1);
  const within = Math.min(Math.max(along, 0), 1);
  return Math.hypot(from.x + within * across - click.x, from.y + within * down - click.y);
}
