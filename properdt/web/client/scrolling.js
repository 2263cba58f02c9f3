// Where a page stands when it is opened: as its reader left it, at the place that a link names, or at its top.

import { one } from "./dom.js";

/** @import { Board } from "./board.js" */

export class Scrolling {
  arrivedAt = "";
  /** Which of its screens the page showed, if it names them. */
  screen = "";

  /** @param {Board} board */
  constructor(board) {
    this.board = board;
    const [load] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
    const isNewLink = load?.type === "navigate";
    /** @type {Record<string, number>} Where the board's top was, on each page that keeps its place. */
    this.tops = (!isNewLink && board.storage.recall("scrolling")) || {};
    board.storage.remember("scrolling", this.tops);
    addEventListener("scroll", () => this.note(), { capture: true, passive: true });
  }

  /** Names the page that is shown, with the place that its link asks for. */
  get page() {
    return `${this.arrivedAt} ${one(this.board.root, "[data-arrival]")?.dataset.key ?? ""}`;
  }

  note() {
    const { root, host, storage } = this.board;
    if (host.route() !== this.arrivedAt || !root.offsetHeight || !one(root, "[data-keeps-place]")) return;
    this.tops[this.page] = root.getBoundingClientRect().top;
    storage.remember("scrolling", this.tops);
  }

  /** Scrolls a page that was just opened, or that has changed to another of its screens. */
  arrive() {
    const { root, view } = this.board;
    const screen = one(root, "[data-screen]")?.dataset.screen ?? "";
    if (!view || (view.route === this.arrivedAt && screen === this.screen) || !root.offsetHeight) return;
    this.screen = screen;
    const isScrolled = this.arrivedAt && root.getBoundingClientRect().top < 0;
    this.arrivedAt = view.route;
    const top = this.tops[this.page];
    if (top === undefined) return (one(root, "[data-arrival]") ?? (isScrolled ? root : null))?.scrollIntoView();
    scrollTo(root, top);
    // Lines break elsewhere once the fonts are here.
    document.fonts.ready.then(() => scrollTo(root, top));
  }
}

/**
 * Scrolls whichever of an element's ancestors can, until its top is at this height in the window.
 * @param {HTMLElement} element
 * @param {number} top
 */
function scrollTo(element, top) {
  for (let each = element.parentElement; each; each = each.parentElement)
    each.scrollTop += element.getBoundingClientRect().top - top;
}
