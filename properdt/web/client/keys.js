// The keyboard: keys that work in a control, and those that work anywhere on the page with no click into it first.

import { all, around, one } from "./dom.js";
import { nodeTowards, TREE_NODES } from "./focus.js";
import { closePopups, onClick } from "./inputs.js";
import { beingEdited } from "./morph.js";

/** @import { Board } from "./board.js" */

/** @type {Record<string, string>} */
const CLICKER_KEYS = { PageDown: "next", PageUp: "previous" };
/** @type {Record<string, string>} */
const STEP_KEYS = { ArrowRight: "next", ArrowLeft: "previous", Home: "first", End: "last" };

/** @param {Board} board */
export function attachKeys(board) {
  board.root.addEventListener("keydown", (event) => onControlKey(board, event));
  document.addEventListener("keydown", (event) => board.root.isConnected && onPageKey(board, event), true);
}

/**
 * @param {Board} board
 * @param {KeyboardEvent} event
 */
function onControlKey(board, event) {
  const { target, key } = event;
  const node = around(event, TREE_NODES);
  const tab = around(event, "[role=tab]");
  if (key === "Enter" && target instanceof HTMLTextAreaElement && !event.shiftKey) {
    event.preventDefault();
    target.form?.requestSubmit();
  } else if ((key === "Enter" || key === " ") && around(event, "[role=button]")) {
    event.preventDefault();
    onClick(board, event);
  } else if (key.startsWith("Arrow") && !event.altKey && node) {
    event.preventDefault();
    nodeTowards(node, key).focus();
  } else if ((key === "ArrowLeft" || key === "ArrowRight") && !event.altKey && tab) {
    const tabs = all(board.root, "[role=tab]");
    tabs.at((tabs.indexOf(tab) + (key === "ArrowLeft" ? -1 : 1)) % tabs.length)?.focus();
  }
}

/** @param {KeyboardEvent} event */
function usesArrows(event) {
  const { target } = event;
  if (target instanceof Element && target.matches(".scrolls, .zoom[open] + [data-pans]"))
    return target.scrollWidth > target.clientWidth + 1;
  return around(event, `input:not([type=checkbox]), textarea, select, [role=tab], [role=menu], ${TREE_NODES}`);
}

/**
 * Says whether a key goes to a box whose text has not been applied. There, Ctrl+Z undoes the typing.
 * @param {KeyboardEvent} event
 */
function isTyping(event) {
  const box = around(event, "input[type=text], textarea");
  const isBox = box instanceof HTMLInputElement || box instanceof HTMLTextAreaElement;
  return isBox && (beingEdited.has(box) || box.value !== box.defaultValue);
}

/**
 * @param {Board} board
 * @param {KeyboardEvent} event
 */
function onPageKey(board, event) {
  const { root, stepper, view, pointer } = board;
  const isUndo = (event.ctrlKey || event.metaKey) && !event.altKey && event.key.toLowerCase() === "z";
  // A page that does not show the workspace has no Undo button, and a change made there would go unseen.
  if (isUndo && !isTyping(event) && one(root, "[aria-keyshortcuts='Control+Z']")) {
    event.preventDefault();
    board.send(event.shiftKey ? "redo" : "undo");
  }
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  const move = CLICKER_KEYS[event.key] ?? (usesArrows(event) ? null : STEP_KEYS[event.key]);
  if (event.key === "Escape") {
    if (one(root, "details.popup[open]")) closePopups(root);
    else if (!pointer.isExplaining) all(root, "[data-escape]").pop()?.click();
    pointer.pointAt(null);
    if (one(root, "dialog")) event.preventDefault();
  } else if (move && one(root, "dialog [data-room]")) {
    // The clicker puts a room's QR code away.
    event.preventDefault();
    one(root, "dialog [data-escape]")?.click();
  } else if (move && view?.isStepped && !one(root, "dialog")) {
    event.preventDefault();
    stepper.pause();
    stepper.move(move);
  }
}
