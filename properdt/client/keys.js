// The keyboard: keys that work in a control, and those that work anywhere on the page with no click into it first.

import { all, around, one } from "./dom.js";
import { nodeTowards, TREE_NODES } from "./focus.js";
import { closePopups, onClick } from "./inputs.js";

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
 * @param {Board} board
 * @param {KeyboardEvent} event
 */
function onPageKey({ root, stepper, view }, event) {
  const isUndo = (event.ctrlKey || event.metaKey) && !event.altKey && event.key.toLowerCase() === "z";
  // In a box, these keys undo the typing.
  if (isUndo && !around(event, "input[type=text], textarea")) {
    event.preventDefault();
    one(root, `[data-shortcut=${event.shiftKey ? "redo" : "undo"}]`)?.click();
  }
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  const move = CLICKER_KEYS[event.key] ?? (usesArrows(event) ? null : STEP_KEYS[event.key]);
  if (event.key === "Escape") {
    if (one(root, "details.popup[open]")) closePopups(root);
    else all(root, "[data-escape]").pop()?.click();
    if (one(root, "dialog")) event.preventDefault();
  } else if (move && view?.isStepped && !one(root, "dialog")) {
    event.preventDefault();
    stepper.pause();
    stepper.move(move);
  }
}
