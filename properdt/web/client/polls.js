// A question that a room votes on: how it is read off the page, its rounds, and its tallies.

import { all, one } from "./dom.js";

/** @typedef {string | [string, ...any[]]} Words Text, or an element's name and then the words inside it. */
/** @typedef {{ question: Words, choices: Words[], right?: number, isSecond: boolean }} Shown What phones show. */

/**
 * @typedef {object} Poll
 * @property {Words} question
 * @property {Words[]} choices
 * @property {number} [right] Known once the answer has been on the screen.
 * @property {Record<string, number>[]} rounds The votes of the first round, and of the second once it has begun.
 * @property {number} revealed How many of the rounds are closed, and show their bars.
 */

/**
 * @param {Node} node
 * @returns {Words}
 */
function wordsOf(node) {
  return node instanceof Element ? [node.localName, ...[...node.childNodes].map(wordsOf)] : (node.textContent ?? "");
}

/**
 * Reads the question under the page's heading, as a poll with no votes.
 * @param {ParentNode} page
 * @param {HTMLElement} list
 * @returns {Poll}
 */
export function newPoll(page, list) {
  const choices = all(list, "[data-choice] > .text").map(wordsOf);
  return { question: wordsOf(one(page, "h1") ?? list), choices, rounds: [{}], revealed: 0 };
}

/**
 * Counts the votes of a round, by default the latest.
 * @param {Poll} poll
 */
export function turnout(poll, round = poll.rounds.length - 1) {
  return Object.keys(poll.rounds[round] ?? {}).length;
}

/**
 * @param {Poll} poll
 * @param {number} round
 * @param {number} choice
 */
export function tally(poll, round, choice) {
  return Object.values(poll.rounds[round]).filter((each) => each === choice).length;
}

/**
 * Reveals the open round, or begins the second, and says whether it did. A round with no votes is passed over.
 * @param {Poll} poll
 */
export function advance(poll) {
  if (poll.revealed === 1 && poll.rounds.length === 1) poll.rounds.push({});
  else if (poll.revealed < poll.rounds.length && turnout(poll)) poll.revealed++;
  else return false;
  return true;
}

/**
 * Ends the voting, since the answer is on the screen.
 * @param {Poll} poll
 * @param {number} right
 */
export function settle(poll, right) {
  poll.right = right;
  if (turnout(poll)) poll.revealed = poll.rounds.length;
}

/**
 * @param {Words} words
 * @returns {string}
 */
function plain(words) {
  if (typeof words === "string") return words;
  const [name, ...children] = words;
  const text = children.map(plain).join("");
  return name === "sup" ? `^(${text})` : name === "sub" ? `_${text}` : text;
}

/**
 * Writes a row for each choice of each question that had votes. A round with none is left empty.
 * A number or a letter leads each text, so that no spreadsheet takes it for a formula or a date.
 * @param {Poll[]} polls
 */
export function talliesCsv(polls) {
  const quoted = (/** @type {string} */ text) => `"${text.replaceAll('"', '""')}"`;
  const rows = polls
    .filter((poll) => turnout(poll, 0))
    .flatMap((poll, place) =>
      poll.choices.map((words, choice) => [
        quoted(`${place + 1}. ${plain(poll.question)}`),
        quoted(`${"ABCDE"[choice]}. ${plain(words).trim()}`),
        poll.right === undefined ? "" : Number(choice === poll.right),
        ...[0, 1].map((round) => (turnout(poll, round) ? tally(poll, round, choice) : "")),
      ]),
    );
  return ["question,choice,right,round 1,round 2", ...rows, ""].join("\r\n");
}
