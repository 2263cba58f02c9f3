// Fetches what a view leaves out: the open tab, frames, and news of pending searches. One request at a time fetches
// ahead, and a frame that is missing from the screen does not wait for it.

/** @import { Progress, View } from "contract" */
/** @import { Board } from "./board.js" */
/** @import { Reel } from "./reel.js" */

// Asks how a search is doing, and changes nothing.
export const LOOK = "look";
export const NO_MARKUP = { key: "", html: "" };
const POLL_PAUSE_MS = 400;
// A frame that is missing from the screen comes with its nearest neighbours, this many in all.
const URGENT_FRAMES = 3;

export class Fetcher {
  tab = NO_MARKUP;
  /** @type {string | null} What `tab` was drawn for. */
  tabKey = null;
  /** @type {Map<string, Progress>} The pending searches of each part: "view", "tab", or a reel's name. */
  progress = new Map();
  /** @type {Set<"urgent" | "ahead">} The kinds of request that are on their way. */
  underWay = new Set();
  pollTimer = 0;

  /** @param {Board} board */
  constructor(board) {
    this.board = board;
  }

  get isFetching() {
    return this.underWay.size > 0;
  }

  get needsTab() {
    return (this.board.view?.tab ?? null) !== this.tabKey;
  }

  /**
   * Drops what belongs to parts that the next view does not have.
   * @param {View} view
   */
  load(view) {
    if (view.route !== this.board.view?.route || !view.tab) {
      this.tab = NO_MARKUP;
      this.tabKey = null;
    }
    for (const part of this.progress.keys()) {
      if (part !== "view" && !(part === "tab" ? view.tab : view.reels[part])) this.progress.delete(part);
    }
  }

  /**
   * Looks at the view again soon, if its search is pending.
   * @param {Progress | undefined} progress
   */
  pollView(progress) {
    this.notePending("view", progress);
    clearTimeout(this.pollTimer);
    if (progress) this.pollTimer = setTimeout(() => this.look(), POLL_PAUSE_MS);
  }

  look() {
    if (!this.board.queue.length) this.board.send(LOOK);
  }

  /**
   * @param {string} part
   * @param {Progress | undefined} progress
   */
  notePending(part, progress) {
    if (progress) this.progress.set(part, progress);
    else this.progress.delete(part);
  }

  /** Fetches the next thing that is not yet here. Drawing calls this again, so it goes on until all is here. */
  fetchAhead() {
    const { board, underWay } = this;
    if (board.queue.length || !board.view || underWay.has("urgent")) return;
    const shown = board.shownReel();
    if (shown && !shown.frames.has(board.positionIn(shown))) this.follow("urgent", this.fetchFrames(shown, true));
    else if (!underWay.has("ahead")) this.follow("ahead", this.nextRequest(board.view));
  }

  /**
   * Waits for a request, and then shows what it brought, or else goes on to the next.
   * @param {"urgent" | "ahead"} kind
   * @param {Promise<void> | null} request
   */
  async follow(kind, request) {
    if (!request) return;
    const { board } = this;
    this.underWay.add(kind);
    const before = this.onScreen();
    await request;
    this.underWay.delete(kind);
    if (this.onScreen().some((each, index) => each !== before[index])) return board.draw();
    this.fetchAhead();
    board.markBusy();
  }

  /** Lists what a fetch can change in the picture. Most bring only frames for later. */
  onScreen() {
    const { board } = this;
    const frames = [board.stepper.reel, board.shownReel()].map((reel) => reel?.frames.get(board.positionIn(reel)));
    const [progress] = this.progress.values();
    return [...frames, this.tab, progress, board.trouble];
  }

  /**
   * Asks first for the open tab, then for what is near, and then for what is pending.
   * @param {View} view
   */
  nextRequest(view) {
    const { board } = this;
    if (this.needsTab) return this.fetchTab(view);
    const ahead = [...board.reels.values()].find((reel) => this.wanted(reel).length && !this.progress.has(reel.name));
    if (ahead) return this.fetchFrames(ahead);
    const pending = [...this.progress.keys()].filter((part) => part !== "view");
    return pending.length ? this.fetchPending(pending) : null;
  }

  /** @param {Reel} reel */
  wanted(reel) {
    return reel.wanted(this.board.positionIn(reel));
  }

  /**
   * Asks again for the parts that were drawn while a search was pending.
   * @param {string[]} parts
   */
  async fetchPending(parts) {
    await pause(POLL_PAUSE_MS);
    for (const part of parts) {
      const { reels, view } = this.board;
      const reel = reels.get(part);
      if (reel) await this.fetchFrames(reel);
      else if (view?.tab) await this.fetchTab(view);
    }
  }

  /** @param {Reel} reel */
  async fetchFrames(reel, isUrgent = false) {
    const { board } = this;
    const steps = this.wanted(reel).slice(0, isUrgent ? URGENT_FRAMES : undefined);
    const { frames, progress, fault } = await board.connection.ask({
      part: "frames",
      reel: reel.name,
      steps,
      isUrgent,
    });
    if (board.reels.get(reel.name) !== reel) return;
    this.notePending(reel.name, progress);
    if (frames?.key === reel.key) return reel.add(frames, Boolean(progress));
    // A search has ended meanwhile, or the server could not answer.
    await pause(fault ? 10 * POLL_PAUSE_MS : POLL_PAUSE_MS);
    this.look();
  }

  /** @param {View} view */
  async fetchTab(view) {
    const { board } = this;
    const { tab, progress, fault } = await board.connection.ask({ part: "tab", shown: [this.tab.key] });
    if (view.tab !== board.view?.tab) return;
    if (tab?.html !== undefined) this.tab = { key: tab.key, html: tab.html };
    if (fault) this.tab = NO_MARKUP;
    board.trouble = fault ?? board.trouble;
    this.tabKey = view.tab;
    this.notePending("tab", progress);
  }
}

/** @param {number} milliseconds */
function pause(milliseconds) {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}
