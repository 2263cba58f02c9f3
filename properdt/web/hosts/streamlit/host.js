// Connects the board to Streamlit: its navigation, its frame's host, and the engine's route beside it.

import { Board } from "../../client/board.js";

const RETRY_PAUSES_MS = [200, 500, 1000, 2000];
// A connection can die without a word. A request that outlasts this, and its upload, is sent again.
const PATIENCE_MS = 60_000;
const SLOWEST_BYTES_PER_MS = 20;
// What a proxy answers while the server behind it is away.
const AWAY = [502, 503, 504];
const UPDATED = 409;
const TOO_LARGE = 413;
const ROOM_PATIENCE_MS = 5000;
const STREAMLITS_PARAMETERS = ["embed", "embed_options"];

/**
 * @typedef {object} Component
 * @property {HTMLElement} parentElement
 * @property {{ build: string, routes: string[], home: string, plain: string[] }} data
 * @property {(name: string, value: unknown) => void} setStateValue
 */

/** @type {{ board: Board, host: StreamlitHost } | undefined} */
let mounted;

/**
 * Shows the board. Streamlit calls this after every run of its script.
 * @param {Component} component
 * @param {string} base The app's own address.
 */
export function mount(component, base) {
  if (!mounted) {
    const host = new StreamlitHost(component, base);
    const root = Object.assign(document.createElement("div"), { className: "board", hidden: true });
    const styles = Object.assign(document.createElement("link"), {
      rel: "stylesheet",
      href: host.fileAddress("style.css"),
    });
    styles.onload = styles.onerror = () => {
      root.hidden = false;
      mounted?.board.draw();
    };
    document.head.append(styles);
    mounted = { host, board: new Board(root, host) };
    addEventListener("popstate", (event) => {
      if (event.isTrusted && !host.isPlainPage(location.href)) mounted?.board.followHistory();
    });
  }
  mounted.host.component = component;
  if (mounted.board.root.parentElement !== component.parentElement) component.parentElement.append(mounted.board.root);
  mounted.board.followNavigation();
}

/** @import { Host } from "../../client/board.js" */
/** @implements {Host} */
class StreamlitHost {
  // A new page load is a new visitor, for whom a search that failed is tried again.
  visitor = Math.random().toString(36).slice(2);
  graph = "null";

  /**
   * @param {Component} component
   * @param {string} base
   */
  constructor(component, base) {
    this.component = component;
    this.base = base;
    this.build = component.data.build;
    this.kept = [...new URLSearchParams(location.search)].filter(([name]) => STREAMLITS_PARAMETERS.includes(name));
  }

  /** @param {string} name */
  fileAddress(name) {
    return `${this.base}api/client/${this.build}/${name}`;
  }

  /** @type {Host["ask"]} */
  async ask(request, onOffline) {
    const query = new URLSearchParams({ build: this.build, visitor: this.visitor, part: request.reel ?? request.part });
    if (request.isUrgent) query.set("urgent", "1");
    const settings = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(request) };
    for (let tries = 0; ; tries++) {
      const signal = AbortSignal.timeout(PATIENCE_MS + settings.body.length / SLOWEST_BYTES_PER_MS);
      try {
        const response = await fetch(`${this.base}api/engine?${query}`, { ...settings, signal });
        if (response.ok) return await response.json();
        if (response.status === UPDATED) return new Promise(() => location.reload());
        if (!AWAY.includes(response.status))
          return { fault: `The server refused this, with status ${response.status}.` };
      } catch {
        // There is no connection. A request changes nothing on the server, so it is safe to repeat.
      }
      if (tries) onOffline();
      await new Promise((resolve) => setTimeout(resolve, RETRY_PAUSES_MS[tries] ?? RETRY_PAUSES_MS.at(-1)));
    }
  }

  /** @type {NonNullable<Host["askRoom"]>} */
  async askRoom(call, code, request) {
    const settings = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(request) };
    const signal = AbortSignal.timeout(ROOM_PATIENCE_MS);
    try {
      const response = await fetch(`${this.base}api/room/${call}?visitor=${code}`, { ...settings, signal });
      return response.status === TOO_LARGE ? { refusal: "This is too long for phones." } : await response.json();
    } catch {
      return { refusal: "The server is away." };
    }
  }

  /** @param {string} address */
  routeOf(address) {
    const { routes, plain, home } = this.component.data;
    const last = address.split(/[?#]/)[0].slice(this.base.length).replace(/\/$/, "");
    return [...routes, ...plain].find((route) => encodeURI(route) === last) ?? home;
  }

  route() {
    return this.routeOf(location.href);
  }

  /**
   * Says whether an address is that of a page of plain Streamlit, which has no board.
   * @param {string} address
   */
  isPlainPage(address) {
    return this.component.data.plain.includes(this.routeOf(address));
  }

  get wasLoadedElsewhere() {
    return this.isPlainPage(performance.getEntriesByType("navigation")[0].name);
  }

  /** @type {Host["address"]} */
  address(route, query) {
    const whole = [query, new URLSearchParams(this.kept).toString()].filter(Boolean).join("&");
    return `${this.base}${route === this.component.data.home ? "" : route}?${whole}`;
  }

  /** @type {Host["addressChanged"]} */
  addressChanged(isNewPage) {
    // Streamlit's navigation follows the history's events, and a page that frames the app follows this message.
    if (isNewPage) dispatchEvent(new PopStateEvent("popstate"));
    if (parent !== window)
      parent.postMessage({ stCommVersion: 1, type: "SET_QUERY_PARAM", queryParams: location.search }, "*");
  }

  /** @type {Host["showGraph"]} */
  showGraph(graph) {
    if (JSON.stringify(graph) !== this.graph) this.component.setStateValue("graph", graph);
    this.graph = JSON.stringify(graph);
  }
}
