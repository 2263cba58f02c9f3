// A position in the page's film. It moves with no word to Python.

import { all, one } from "./dom.js";

/** @import { View } from "contract" */
/** @import { Board } from "./board.js" */

const PLAY_PAUSE_MS = 1400;

export class Stepper {
  step = 1;
  timer = 0;
  /** @type {string | null} The response to this step's question: null until it is answered or skipped. */
  verdict = null;
  // The visitor's moves are counted, to tell whether Python knows of the latest.
  moves = 0;
  reportedMoves = 0;

  /** @param {Board} board */
  constructor(board) {
    this.board = board;
  }

  get reel() {
    return this.board.reels.get("steps");
  }

  get total() {
    return this.reel?.total ?? 1;
  }

  /** The question that stands before this step, until it is answered or skipped. */
  get question() {
    return (this.verdict === null && this.reel?.frame(this.step)?.question) || null;
  }

  get frame() {
    const frame = this.reel?.frame(this.step);
    if (!frame) return null;
    return { ...frame, sentence: [this.verdict, frame.sentence].filter(Boolean).join(" "), ...this.question };
  }

  /** This step's parameters in a link. */
  get place() {
    if (!this.board.view?.isStepped) return null;
    return this.reel?.frame(this.step)?.place ?? this.placeWithoutFrame();
  }

  // Before its frame is here, a step has a place only in a film whose places are plain step numbers.
  placeWithoutFrame() {
    const [other] = this.reel?.frames.values() ?? [];
    return Object.keys(other?.packed.place ?? {}).length > 1 ? null : { step: String(this.step) };
  }

  /** Says where the stepper is, for an event. */
  report() {
    const isAtEnd = Boolean(this.board.view?.isStepped) && this.step === this.total;
    return { place: this.moves > this.reportedMoves ? this.place : null, isAtEnd, moves: this.moves };
  }

  /**
   * Takes a view's position, unless the visitor has moved on meanwhile and Python gives no new cue.
   * @param {View} view
   * @param {boolean} isCued
   * @param {number} moves
   */
  load(view, isCued, moves) {
    const { position, total } = view.reels.steps;
    const step = isCued || moves === this.moves ? position : Math.min(this.step, total);
    if (isCued || step !== this.step) this.verdict = null;
    if (isCued) this.pause();
    this.step = step;
    this.reportedMoves = isCued ? this.moves : moves;
  }

  /** @param {string} move */
  target(move) {
    const { step, total } = this;
    /** @type {Record<string, number | null>} */
    const targets = { ...this.reel?.frame(step)?.jumps, first: 1, previous: step - 1, next: step + 1, last: total };
    const target = targets[move];
    return target && target >= 1 && target <= total && target !== step ? target : null;
  }

  /** @param {string} move */
  canMove(move) {
    return this.target(move) !== null || (move === "next" && this.question !== null);
  }

  /** @param {string} move */
  move(move) {
    if (move === "next" && this.board.room.takesNext()) return;
    if (move === "next" && this.question) this.answer("");
    else this.go(this.target(move) ?? this.step);
  }

  /** @param {string} verdict */
  answer(verdict) {
    this.verdict = verdict;
    this.board.draw();
  }

  /** @param {number} step */
  go(step) {
    if (step !== this.step) {
      this.verdict = null;
      this.moves++;
    }
    this.step = step;
    this.board.draw();
  }

  pause() {
    clearInterval(this.timer);
    this.timer = 0;
  }

  toggle() {
    if (this.timer) {
      this.pause();
      return this.board.draw();
    }
    this.timer = setInterval(() => this.playOn(), PLAY_PAUSE_MS);
    if (this.canMove("next")) this.playOn();
    else this.go(1);
  }

  playOn() {
    this.move("next");
    if (this.canMove("next")) return;
    this.pause();
    this.board.draw();
  }

  /**
   * Writes the position into the controls of a page that is about to be shown.
   * @param {DocumentFragment} page
   * @param {boolean} showsResult Whether a dragged slider has put a result on the stage.
   */
  fill(page, showsResult) {
    const { total } = this;
    const step = showsResult ? total : this.step;
    for (const count of all(page, "[data-count]")) count.append(`Step ${step} of ${total}`);
    for (const button of all(page, "[data-move]")) {
      button.setAttribute("aria-disabled", String(!this.canMove(button.dataset.move ?? "")));
    }
    for (const [label, verdict] of (!showsResult && this.question?.verdicts) || []) {
      const button = Object.assign(document.createElement("button"), { type: "button", textContent: label });
      button.dataset.verdict = verdict;
      one(page, "[data-choices]")?.append(button);
    }
    const scrubber = one(page, "[data-scrub]");
    scrubber?.setAttribute("max", String(total));
    scrubber?.setAttribute("value", String(step));
    // While the film plays, its menu is the button that pauses it.
    const pause = this.timer ? one(page, ".leaps > summary") : null;
    pause?.replaceChildren("Pause");
    pause?.setAttribute("data-play", "");
  }
}
