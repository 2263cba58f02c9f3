// The board shows the markup that Python prepared, and sends events back. It holds no mathematics.

import { AddressBar, isFigure } from "./address.js";
import { attachAnchor, placeMenu } from "./anchor.js";
import { attachCanvas, followCurrent, withGlidingTrees } from "./canvas.js";
import { Connection, NARROW } from "./connection.js";
import { all, one } from "./dom.js";
import { Fetcher, LOOK, NO_MARKUP } from "./fetcher.js";
import { attachFiles, saveFile } from "./files.js";
import { FocusKeeper } from "./focus.js";
import { attachInputs, keepingTyping, resetControls } from "./inputs.js";
import { attachKeys } from "./keys.js";
import { LastingStore } from "./lasting.js";
import { morphChildren, parsed } from "./morph.js";
import { attachPlots, drawPlots } from "./plots.js";
import { Pointer } from "./pointing.js";
import { showProgress } from "./progress.js";
import { firstEvents, storeQueue } from "./queue.js";
import { Reel } from "./reel.js";
import { Room } from "./room.js";
import { Scrolling } from "./scrolling.js";
import { Stepper } from "./stepper.js";
import { Storage } from "./storage.js";

/** @import { Event, Markup, Reply, Request, View } from "contract" */

/**
 * What a host does for the board.
 * @typedef {object} Host
 * @property {(request: Request, onOffline: () => void) => Promise<Reply>} ask Tries until there is a reply.
 * @property {(call: "invite" | "lead", code: string, request: object) => Promise<any>} [askRoom] Only a server has rooms.
 * @property {string | null} base The app's own address, or null for a file that stores nothing.
 * @property {boolean} [wasLoadedElsewhere] The tab was loaded on a page with no board, so the address is no link.
 * @property {() => string} route The page that the address bar names.
 * @property {(route: string, query: string) => string} address The link to a page.
 * @property {(isNewPage: boolean) => void} addressChanged
 * @property {(name: string) => string} fileAddress Where one of the client's files is.
 * @property {(graph: { source: string, description: string } | null) => void} showGraph Draws DOT text under the board.
 */

const OFFLINE = "There is no connection to the server. Your changes are kept, and are applied once it is back.";
const CLICKS = ["button", "picture"];

export class Board {
  /** @type {{ event: Event, moves: number }[]} The events that have no answer yet. */
  queue = [];
  /** @type {View | null} */
  view = null;
  /** @type {Record<"page" | "overlay", Required<Markup>>} */
  markup = { page: NO_MARKUP, overlay: NO_MARKUP };
  /** @type {Map<string, Markup>} */
  pieces = new Map();
  /** @type {Map<string, Reel>} */
  reels = new Map();
  /** @type {{ name: string, position: number } | null} The slider that is being dragged. */
  dragged = null;
  trouble = "";
  /** @type {HTMLInputElement | null} A box that was typed into after the last waiting event. */
  typedAhead = null;
  isAsking = false;

  /**
   * @param {HTMLElement} root
   * @param {Host} host
   */
  constructor(root, host) {
    this.root = root;
    this.host = host;
    this.route = host.route();
    // The figures on a course page share their storage with each other and with the app, so they leave it alone.
    const base = isFigure() ? null : host.base;
    const lasting = base ? new LastingStore(base, (names) => names.includes(this.route) && this.fetcher.look()) : null;
    this.storage = new Storage(Boolean(base));
    this.connection = new Connection(host, this.storage, lasting, (isOffline) => this.report(isOffline ? OFFLINE : ""));
    this.scrolling = new Scrolling(this);
    this.fetcher = new Fetcher(this);
    this.stepper = new Stepper(this);
    this.room = new Room(this);
    this.focus = new FocusKeeper(root);
    this.address = new AddressBar(host);
    this.pointer = new Pointer(root);
    attachInputs(this);
    attachKeys(this);
    attachCanvas(root);
    attachAnchor(root);
    attachFiles(this);
    attachPlots(this);
    for (const event of firstEvents(this)) this.enqueue(event, 0);
    NARROW.addEventListener("change", () => host.base && this.fetcher.look());
    addEventListener("pagehide", () => storeQueue(this));
  }

  /** Follows a click in the host's navigation. */
  followNavigation() {
    if (this.host.route() === this.route) return this.draw();
    this.route = this.host.route();
    this.send("go", { route: this.route });
  }

  /** Follows the browser's Back or Forward button. */
  followHistory() {
    this.route = this.host.route();
    this.send("follow_history", this.address.link());
  }

  /**
   * Queues an event. Events are carried out in order, each once, however long the connection is gone.
   * @param {string} action
   * @param {Record<string, unknown>} fields
   * @param {Event["source"]} source
   */
  send(action, fields = {}, source = "client") {
    const { place, isAtEnd, moves } = this.stepper.report();
    const event = {
      action,
      fields,
      source,
      place,
      cue: this.view?.cue ?? 0,
      isAtEnd: isAtEnd || Boolean(this.dragged),
    };
    if (source !== "draft" && action !== LOOK) this.typedAhead = null;
    this.enqueue(source === "picture" ? { ...event, target: this.view?.target } : event, moves);
  }

  /**
   * @param {Event} event
   * @param {number} moves
   */
  enqueue(event, moves) {
    this.queue.push({ event, moves });
    storeQueue(this);
    this.markBusy();
    this.askForView();
  }

  async askForView() {
    if (this.isAsking || !this.queue.length) return;
    this.isAsking = true;
    const batch = [...this.queue];
    const held = [this.markup.page, this.markup.overlay, this.reels.get("steps"), ...this.pieces.values()];
    const shown = held.map((each) => each?.key ?? "");
    const reply = await this.connection.askForView({ events: batch.map(({ event }) => event), shown });
    this.queue.splice(0, batch.length);
    if (reply.isBoxRefused) this.queue = this.queue.filter(({ event }) => !CLICKS.includes(event.source));
    this.isAsking = false;
    this.trouble = reply.fault ?? "";
    this.fetcher.pollView(reply.progress);
    if (reply.view) this.load(reply.view, batch.at(-1)?.moves ?? 0);
    if (reply.download) saveFile(reply.download.name, reply.download.text);
    if (!this.queue.length && !one(this.root, "input[type=range]:active")) this.dragged = null;
    storeQueue(this);
    this.draw();
    if (!this.queue.length) this.typedAhead = null;
    if (!this.queue.length && batch.some(({ event }) => event.action !== LOOK)) resetControls(this.root);
    this.askForView();
  }

  /**
   * @param {View} view
   * @param {number} moves How often the stepper had moved when this view was asked for.
   */
  load(view, moves) {
    for (const part of /** @type {const} */ (["page", "overlay"])) {
      const { key, html } = view[part];
      if (html !== undefined) this.markup[part] = { key, html };
    }
    const held = new Map([...this.pieces.values()].map((piece) => [piece.key, piece]));
    this.pieces = new Map(Object.entries(view.pieces).map(([name, piece]) => [name, held.get(piece.key) ?? piece]));
    const kept = this.reels;
    this.reels = new Map();
    for (const [name, reel] of Object.entries(view.reels)) {
      const known = kept.get(name);
      this.reels.set(name, known?.key === reel.key ? known : new Reel(name, reel));
    }
    if (view.first) this.reels.get("steps")?.add(view.first, this.fetcher.progress.has("view"));
    this.fetcher.load(view);
    this.stepper.load(view, view.cue !== this.view?.cue || view.route !== this.view.route, moves);
    this.view = view;
    // Only the last answer counts, since an event that still waits may be a click in the navigation.
    if (!this.queue.length && view.route !== this.route) {
      this.route = view.route;
      this.address.push(view.route, view.query);
    }
  }

  /** @param {Reel} reel */
  positionIn(reel) {
    if (reel.name === "steps") return this.stepper.step;
    return reel.name === this.dragged?.name ? this.dragged.position : (this.view?.reels[reel.name].position ?? 1);
  }

  shownReel() {
    return this.reels.get(this.dragged?.name ?? "steps");
  }

  /**
   * Shows the frame for a slider's stop, while the slider is held there.
   * @param {string} name
   * @param {number} position
   */
  drag(name, position) {
    if (!this.reels.has(name)) return;
    this.dragged = { name, position };
    this.stepper.pause();
    this.draw();
  }

  /** @param {string} trouble */
  report(trouble) {
    if (trouble === this.trouble || (!trouble && this.trouble !== OFFLINE)) return;
    this.trouble = trouble;
    this.draw();
  }

  draw() {
    const { root, stepper, markup, view, dragged } = this;
    const page = parsed(markup.page.html);
    for (const slot of all(page, "[data-piece]"))
      slot.innerHTML = this.pieces.get(slot.dataset.piece ?? "")?.html ?? "";
    const preview = dragged && this.shownReel()?.frame(dragged.position);
    const follower = dragged && one(page, `[data-follows~="${dragged.name}"]`);
    if (follower && preview) follower.innerHTML = preview.stage;
    else follower?.classList.add("stale");
    const frame = dragged && !follower ? preview : stepper.frame;
    const [stage, sentence, tab] = ["stage", "sentence", "tab"].map((name) => one(page, `[data-${name}]`));
    // Until a frame arrives, the last picture stays, dimmed.
    if (stage) stage.innerHTML = frame?.stage ?? "";
    if (sentence) sentence.innerHTML = frame?.sentence ?? "";
    for (const slot of frame ? [] : [stage, sentence]) slot?.classList.add("stale");
    if (tab) tab.dataset.version = this.fetcher.tab.key;
    if (tab && !one(root, `[data-tab][data-version="${tab.dataset.version}"]`)) tab.innerHTML = this.fetcher.tab.html;
    if (view?.isStepped) stepper.fill(page, Boolean(dragged));
    if (view) one(page, "[data-whole-page]")?.setAttribute("href", this.wholePage(view));
    page.append(parsed(`<div class="overlay">${markup.overlay.html}</div>`), this.troubleBox());
    this.room.fill(page);
    this.focus.around(() => {
      keepingTyping(this, () => withGlidingTrees(root, () => morphChildren(root, page)));
      const dialog = one(root, "dialog:not([open])");
      if (dialog instanceof HTMLDialogElement && dialog.isConnected) dialog.showModal();
      followCurrent(root);
      placeMenu(root);
    });
    showProgress(root, this.fetcher.progress);
    this.scrolling.arrive();
    this.pointer.show();
    drawPlots(this);
    const graph = one(root, "[data-graph]");
    this.host.showGraph(graph && { source: graph.dataset.graph ?? "", description: graph.dataset.description ?? "" });
    if (view && view.route === this.route && !this.queue.length)
      this.address.replace(view.route, view.query, stepper.place);
    this.fetcher.fetchAhead();
    this.markBusy();
  }

  /**
   * Gives the link to the page that a figure is taken from.
   * @param {View} view
   */
  wholePage({ route, query }) {
    const link = new URL(this.address.addressOf(route, query, this.stepper.place));
    for (const name of ["figure", "embed", "embed_options"]) link.searchParams.delete(name);
    return link.href;
  }

  /** Draws the trouble with the connection, if there is any. */
  troubleBox() {
    const box = parsed('<div class="trouble" aria-live="polite"></div>');
    Object.assign(box.children[0], { textContent: this.trouble, hidden: !this.trouble });
    return box;
  }

  // Busy: what the visitor asked for is not yet on the screen. Fetching: more is on its way.
  markBusy() {
    const isWaiting = this.queue.some(({ event }) => event.action !== LOOK) || this.fetcher.needsTab;
    this.root.setAttribute("aria-busy", String(isWaiting));
    this.root.toggleAttribute("data-fetching", this.fetcher.isFetching);
  }
}
