// The tab that leads a room. It holds the room's key and every vote, and keeps telling the server what is on the screen.

import { all, around, one } from "./dom.js";
import { saveFile } from "./files.js";
import { parsed } from "./morph.js";
import { advance, newPoll, settle, talliesCsv, tally, turnout } from "./polls.js";

/** @import { Invitation, Lead } from "contract" */
/** @import { Board } from "./board.js" */
/** @import { Poll, Shown } from "./polls.js" */

const PAUSE_MS = 300;

export class Room {
  /** @type {{ key: string, code: string, polls: Record<string, Poll>, isOver?: boolean } | null} What a reload keeps. */
  kept = null;
  /** @type {{ key: string, poll: Poll, isAnswered: boolean } | null} The question on the screen. */
  present = null;
  /** @type {Invitation | null} */
  invitation = null;
  entrance = 0;
  isInvited = false;
  trouble = "";
  timer = 0;
  isLeading = false;

  /** @param {Board} board */
  constructor(board) {
    this.board = board;
    board.root.addEventListener("click", (event) =>
      this.press(around(event, "[data-room-button]")?.dataset.roomButton),
    );
    if (!board.host.askRoom) return;
    this.kept = board.storage.recall("room");
    // A duplicate of a tab inherits its storage. It asks whether the room has a leader, and if so lets go.
    const tabs = new BroadcastChannel("properdt rooms");
    tabs.onmessage = ({ data }) => {
      if (!this.kept || data.code !== this.kept.code) return;
      if (!data.isLed) return tabs.postMessage({ code: data.code, isLed: true });
      this.kept = null;
      this.changed();
    };
    if (!this.kept) return;
    tabs.postMessage({ code: this.kept.code });
    this.timer = setTimeout(() => this.lead(), PAUSE_MS);
  }

  changed() {
    this.board.draw();
    this.board.storage.remember("room", this.kept);
  }

  /** Takes a press of Next if the vote has a step left, and says whether it did. */
  takesNext() {
    if (!this.present || this.present.isAnswered || !advance(this.present.poll)) return false;
    this.changed();
    this.lead();
    return true;
  }

  /** @param {string | undefined} button */
  press(button) {
    const { kept } = this;
    if (!button || !kept) return;
    if (button === "save") return saveFile(`votes-${kept.code}.csv`, talliesCsv(Object.values(kept.polls)));
    if (button === "address") this.entrance++;
    if (button === "new") Object.assign(this, { kept: null, invitation: null, isInvited: false });
    if (button === "end") kept.isOver = true;
    this.changed();
    this.lead();
  }

  /** Asks how phones can join, and opens a room if they can and there is none. */
  async invite() {
    const { host } = this.board;
    const reply = await host.askRoom?.("invite", "", { base: host.base, key: this.kept?.key ?? null });
    this.invitation = "refusal" in reply ? { key: "", code: "", entrances: [], obstacle: reply.refusal } : reply;
    if (this.invitation?.entrances.length) this.kept ??= { key: reply.key, code: reply.code, polls: {} };
    this.changed();
    this.lead();
  }

  /** Tells the server the present round and takes its votes, again and again, with one request out at a time. */
  async lead() {
    const { kept, board } = this;
    if (!kept || this.isLeading) return;
    clearTimeout(this.timer);
    this.isLeading = true;
    const lead = this.leadOf(kept);
    const reply = board.view ? await board.host.askRoom?.("lead", kept.code, lead) : {};
    this.isLeading = false;
    const { refusal = "", ...rounds } = reply;
    let isChanged = refusal !== this.trouble;
    this.trouble = refusal;
    for (const [name, votes] of Object.entries(rounds)) {
      const [key, round] = name.split(" ");
      const known = kept.polls[key]?.rounds[Number(round)];
      if (!known || Object.entries(votes).every(([mark, choice]) => known[mark] === choice)) continue;
      Object.assign(known, votes);
      isChanged = true;
    }
    if (isChanged) this.changed();
    if (!lead.isOver || refusal || kept !== this.kept) this.timer = setTimeout(() => this.lead(), PAUSE_MS);
  }

  /**
   * @param {NonNullable<Room["kept"]>} kept
   * @returns {Lead}
   */
  leadOf({ key, isOver = false }) {
    if (!this.present) return { key, isOver, round: null, votes: {} };
    const { poll, isAnswered } = this.present;
    const { question, choices, rounds, revealed } = poll;
    // A second round that nobody voted in gives way to the first.
    const index = isAnswered ? Math.max(revealed - 1, 0) : rounds.length - 1;
    /** @type {Shown} */
    const shown = { question, choices, right: isAnswered ? poll.right : undefined, isSecond: index > 0 };
    const isOpen = !isAnswered && revealed < rounds.length;
    const round = {
      name: `${this.present.key} ${index}`,
      shown: JSON.stringify(shown),
      choices: choices.length,
      isOpen,
    };
    return { key, isOver, round, votes: rounds[index] };
  }

  /**
   * Follows the question of a page that is about to be shown, and writes the room into that page.
   * @param {DocumentFragment} page
   */
  fill(page) {
    const { kept } = this;
    this.fillDialog(one(page, "[data-room]"));
    const list = one(page, "[data-question]");
    this.present = null;
    if (!kept || kept.isOver) return;
    one(page, "[data-room-opener]")?.replaceChildren(`Room ${kept.code}`);
    if (list) {
      const key = list.dataset.question ?? "";
      kept.polls[key] ??= newPoll(page, list);
      const [poll, right] = [kept.polls[key], one(list, "[data-right]")];
      const before = [poll.right, poll.revealed].join();
      if (right) settle(poll, Number(right.dataset.choice));
      if (before !== [poll.right, poll.revealed].join()) this.board.storage.remember("room", kept);
      this.present = { key, poll, isAnswered: Boolean(right) };
      fillBars(list, poll);
    }
    one(page, "[data-turnout]")?.append(this.trouble || this.sentence());
  }

  /** Says how many have voted, and what the clicker does next. */
  sentence() {
    if (!this.present || this.present.isAnswered) return "";
    const { poll } = this.present;
    const count = turnout(poll);
    const votes = `${poll.rounds.length > 1 ? "Round 2: " : ""}${count} ${count === 1 ? "vote" : "votes"}`;
    if (poll.revealed < poll.rounds.length) return `${votes} · Next ${count ? "reveals" : "skips"}`;
    return poll.revealed === 1 ? `${votes} · Next asks again` : votes;
  }

  /** @param {HTMLElement | null} dialog */
  fillDialog(dialog) {
    const { kept, invitation } = this;
    const wasInvited = this.isInvited;
    this.isInvited = Boolean(dialog);
    if (!dialog) this.invitation = null;
    if (!dialog) return;
    const hasServer = Boolean(this.board.host.askRoom);
    if (hasServer && !wasInvited) this.invite();
    const entrances = invitation?.entrances ?? [];
    const entrance = entrances[this.entrance % entrances.length];
    const states = {
      serverless: !hasServer,
      waiting: hasServer && !kept?.isOver && !entrance,
      open: kept && !kept.isOver && entrance,
      over: kept?.isOver,
      several: !kept?.isOver && entrances.length > 1,
      leading: kept && !kept.isOver,
      kept,
    };
    for (const part of all(dialog, "[data-when]"))
      if (!states[/** @type {keyof typeof states} */ (part.dataset.when)]) part.remove();
    if (invitation) one(dialog, "[data-when=waiting]")?.replaceChildren(invitation.obstacle);
    if (!entrance || !kept) return;
    one(dialog, "[data-room-picture]")?.append(parsed(entrance.picture));
    one(dialog, "[data-room-address]")?.append(entrance.address.replace("http://", ""));
    one(dialog, "[data-room-code]")?.append(kept.code);
  }
}

/**
 * Gives each choice a bar and a count for each revealed round. A bar's length is its share of that round's votes.
 * @param {HTMLElement} list
 * @param {Poll} poll
 */
function fillBars(list, poll) {
  for (const [choice, item] of all(list, "[data-choice]").entries()) {
    const counts = poll.rounds.slice(0, poll.revealed).map((_, round) => tally(poll, round, choice));
    const bars = counts.map((count, round) => `<i style="--share:${count / turnout(poll, round)}"></i>`);
    const text = counts.length ? `<span class="spoken">Votes: </span><b>${counts.join(" → ")}</b>` : "";
    item.append(parsed(`<span class="votes"><span class="shares">${bars.join("")}</span>${text}</span>`));
  }
}
