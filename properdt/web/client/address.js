// The address bar. This is its only writer, so the history gains no stray entries.

/** @import { Host } from "./board.js" */

// WebKit throws after 100 writes in 30 seconds. A burst and then a steady rate leave room for changes of page.
const BURST = 20;
const PAUSE_MS = 500;

/** Says whether the link asks for one figure alone, as `engine.embedding` reads it. */
export function isFigure() {
  return ["1", "tab"].includes(new URLSearchParams(location.search).get("figure") ?? "");
}

export class AddressBar {
  allowance = BURST;
  countedAt = performance.now();
  /** @type {{ route: string, address: string } | null} */
  waiting = null;
  timer = 0;

  /** @param {Host} host */
  constructor(host) {
    this.host = host;
  }

  link() {
    return { route: this.host.route(), parameters: Object.fromEntries(new URLSearchParams(location.search)) };
  }

  /**
   * @param {string} route
   * @param {string} query
   * @param {Record<string, string> | null} place The step's parameters, which override the query's.
   */
  addressOf(route, query, place) {
    const kept = query.split("&").filter((part) => !(part.split("=")[0] in (place ?? {})));
    const whole = [...kept, new URLSearchParams(place ?? {}).toString()].filter(Boolean).join("&");
    return new URL(this.host.address(route, whole), location.href).href;
  }

  /**
   * Completes the query in an element's `data-link` to a link. Only the browser knows where the app is.
   * @param {HTMLElement} element
   */
  linkIn({ dataset }) {
    return dataset.link === undefined ? undefined : this.addressOf(this.host.route(), dataset.link, null);
  }

  /**
   * Writes the present screen's link, now or as soon as the browser allows.
   * @param {string} route
   * @param {string} query
   * @param {Record<string, string> | null} place
   */
  replace(route, query, place) {
    this.waiting = { route, address: this.addressOf(route, query, place) };
    // The picture goes first.
    this.timer ||= setTimeout(() => this.writeInTurn());
  }

  /**
   * Adds another page to the history.
   * @param {string} route
   * @param {string} query
   */
  push(route, query) {
    this.write();
    history.pushState(null, "", this.host.address(route, query));
    this.host.addressChanged(true);
  }

  writeInTurn() {
    const now = performance.now();
    this.allowance = Math.min(this.allowance + (now - this.countedAt) / PAUSE_MS, BURST);
    this.countedAt = now;
    const isWritten = this.allowance >= 1 && this.write();
    this.timer = isWritten ? 0 : setTimeout(() => this.writeInTurn(), PAUSE_MS);
  }

  write() {
    const { waiting, host } = this;
    if (waiting && waiting.route === host.route() && waiting.address !== location.href) {
      this.allowance--;
      try {
        history.replaceState(history.state, "", waiting.address);
      } catch {
        return false;
      }
      host.addressChanged(false);
    }
    this.waiting = null;
    return true;
  }
}
