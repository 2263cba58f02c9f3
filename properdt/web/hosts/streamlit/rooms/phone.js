// A phone in a room. It keeps asking what to show, and repeats its vote each time, so no lost request matters.

/** @import { Ballot, PhoneView } from "contract" */
/** @import { Shown, Words } from "../../../client/polls.js" */

export {};

const PAUSE_MS = 1500;
const PATIENCE_MS = 8000;
// Words become these elements or plain spans, with no attribute. Nothing that a tab sends is read as markup.
const ELEMENTS = ["var", "sub", "sup", "b", "i"];
const OFFLINE = "There is no connection. This page keeps trying.";

const [heading, list, status, form] = ["h1", "#choices", "[role=status]", "form"].map(
  (selector) => /** @type {HTMLElement} */ (document.querySelector(selector)),
);
const code = (new URLSearchParams(location.search).get("code") ?? "").toUpperCase().replace(/[^A-Z0-9]/g, "");
const address = `${location.pathname.replace(/[^/]+\/?$/, "")}api/room/vote?visitor=${code}`;

/** @type {Ballot} */
let ballot = { voter: crypto.getRandomValues(new Uint32Array(4)).join("-"), round: "", choice: null };
/** @type {PhoneView} */
let view = { round: null, counted: null };
let drawn = "";
let timer = 0;
let isAsking = false;

/**
 * Changes the ballot that this browser's tabs share. A browser that stores nothing votes as this page alone.
 * @param {Partial<Ballot>} change
 */
function updateBallot(change = {}) {
  const name = `properdt room ${code}`;
  ballot = { ...ballot, ...change };
  try {
    ballot = { ...ballot, ...JSON.parse(localStorage.getItem(name) ?? "{}"), ...change };
    localStorage.setItem(name, JSON.stringify(ballot));
  } catch {}
}

/**
 * @param {Words} words
 * @returns {Node}
 */
function built(words) {
  if (!Array.isArray(words)) return document.createTextNode(String(words));
  const [name, ...children] = words;
  const element = document.createElement(ELEMENTS.includes(name) ? name : "span");
  element.append(...children.map(built));
  return element;
}

/**
 * @param {Words} words
 * @param {number} choice
 * @param {boolean} isRight
 */
function choiceButton(words, choice, isRight) {
  const button = document.createElement("button");
  button.append(built(["b", "ABCDE"[choice]]), " ", built(["span", words]), isRight ? built(["b", " ✓ Right"]) : "");
  button.onclick = () => {
    updateBallot({ round: view.round?.name, choice });
    draw();
    ask();
  };
  return button;
}

/** @param {string} trouble */
function draw(trouble = "") {
  const { round, counted } = view;
  /** @type {Shown} */
  const shown = round ? JSON.parse(round.shown) : { question: `Room ${code}`, choices: [] };
  if (drawn !== JSON.stringify(shown)) {
    heading.replaceChildren(built(shown.question));
    list.replaceChildren(...shown.choices.map((words, choice) => choiceButton(words, choice, choice === shown.right)));
    drawn = JSON.stringify(shown);
  }
  const chosen = round?.isOpen && ballot.round === round.name ? ballot.choice : counted;
  for (const [choice, button] of list.querySelectorAll("button").entries()) {
    button.disabled = !round?.isOpen;
    button.setAttribute("aria-pressed", String(choice === chosen));
  }
  const text = trouble || sentence(chosen, shown.isSecond);
  if (status.textContent !== text) status.textContent = text;
}

/**
 * @param {number | null} chosen
 * @param {boolean} isSecond
 */
function sentence(chosen, isSecond) {
  const { round, counted } = view;
  if (!round) return "You are in. The next question will appear here.";
  if (!round.isOpen) return `Voting is closed.${counted === null ? "" : ` You chose ${"ABCDE"[counted]}.`}`;
  if (chosen === null)
    return isSecond ? "Second round: talk to a neighbour, and vote again." : "Choose one. Votes are anonymous.";
  return chosen === counted ? "Your vote is counted. You can still change it." : "Sending your vote…";
}

/** Sends the ballot and shows the answer. One request is out at a time, so an old choice cannot overtake a new one. */
async function ask() {
  if (isAsking) return;
  isAsking = true;
  clearTimeout(timer);
  updateBallot();
  const body = JSON.stringify(ballot);
  try {
    const settings = { method: "POST", headers: { "Content-Type": "application/json" }, body };
    const response = await fetch(address, { ...settings, signal: AbortSignal.timeout?.(PATIENCE_MS) });
    const reply = await response.json();
    view = response.ok ? reply : { round: null, counted: null };
    form.hidden = response.status !== 404;
    draw(reply.refusal);
  } catch {
    status.textContent = OFFLINE;
  }
  isAsking = false;
  timer = setTimeout(ask, body === JSON.stringify(ballot) ? PAUSE_MS : 0);
}

form.hidden = Boolean(code);
if (code) {
  document.addEventListener("visibilitychange", ask);
  ask();
}
