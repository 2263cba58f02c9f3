// The frames of a film that have arrived so far.

/** @import * as contract from "contract" */

const BEHIND = 40;
const AHEAD = 80;
// Nothing is fetched while this many frames are here on either side.
const MARGIN = 30;
const MOST_KEPT = 600;

/**
 * @typedef {object} Frame
 * @property {string} sentence
 * @property {string} stage
 * @property {contract.Frame["jumps"]} jumps
 * @property {contract.Frame["place"]} place
 * @property {{ sentence: string, stage: string, verdicts: [string, string][] } | null} question
 */

export class Reel {
  /** @type {Map<number, { packed: contract.Frame, lines: string[], isProvisional: boolean }>} */
  frames = new Map();

  /**
   * @param {string} name
   * @param {contract.Reel} reel
   */
  constructor(name, { key, total }) {
    this.name = name;
    this.key = key;
    this.total = total;
  }

  /**
   * @param {contract.Frames} batch
   * @param {boolean} isProvisional Whether they were drawn while a search was pending.
   */
  add({ frames, lines }, isProvisional) {
    for (const step of this.total > MOST_KEPT && frames.length ? this.frames.keys() : []) {
      if (Math.abs(step - frames[0].step) > MOST_KEPT / 2) this.frames.delete(step);
    }
    for (const packed of frames) this.frames.set(packed.step, { packed, lines, isProvisional });
  }

  /**
   * @param {number} step
   * @returns {Frame | null}
   */
  frame(step) {
    const entry = this.frames.get(step);
    if (!entry) return null;
    const markup = (/** @type {number[]} */ numbers) => numbers.map((number) => entry.lines[number]).join("\n");
    const { stage, question } = entry.packed;
    return {
      ...entry.packed,
      stage: markup(stage),
      question: question && { ...question, stage: markup(question.stage) },
    };
  }

  /**
   * Lists the frames to fetch for a viewer at `step`, nearest first. A short film is fetched whole.
   * @param {number} step
   */
  wanted(step) {
    const isShort = this.total <= BEHIND + AHEAD;
    const first = isShort ? 1 : Math.max(step - BEHIND, 1);
    const last = isShort ? this.total : Math.min(step + AHEAD, this.total);
    const absent = Array.from({ length: last - first + 1 }, (_, index) => first + index)
      .filter((each) => this.frames.get(each)?.isProvisional ?? true)
      .sort((a, b) => Math.abs(a - step) - Math.abs(b - step));
    return isShort || absent.some((each) => Math.abs(each - step) <= MARGIN) ? absent : [];
  }
}
