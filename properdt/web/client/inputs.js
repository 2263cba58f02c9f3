// Turns clicks, typing and drags into moves of the stepper and events for Python.

import { all, around, one } from "./dom.js";
import { beingEdited, restoreValue } from "./morph.js";

/** @import { Board } from "./board.js" */

const DRAFT_PAUSE_MS = 350;
const CLICKED = "[data-move], [data-play], button[data-verdict], [data-action]:not(form, input, select, textarea)";

let draftTimer = 0;
let alertAtPress = "";

/** @param {Board} board */
export function attachInputs(board) {
  const { root } = board;
  root.addEventListener("click", (event) => onClick(board, event));
  root.addEventListener("input", (event) => onInput(board, controlOf(event)));
  root.addEventListener("change", (event) => onChange(board, controlOf(event)));
  root.addEventListener("submit", (event) => onSubmit(board, event));
  root.addEventListener("focusin", (event) => closePopups(root, controlOf(event)));
  // Typing that ends with the text as it was causes no change event.
  root.addEventListener("focusout", (event) => beingEdited.delete(controlOf(event)));
  root.addEventListener("pointerdown", () => {
    alertAtPress = alertText(root);
  });
  root.addEventListener("pointerup", (event) => {
    const slider = controlOf(event);
    if (slider.type !== "range") return;
    setTimeout(() => {
      // A drag that ends where it began changes nothing, but its preview must go.
      if (beingEdited.has(slider)) onChange(board, slider);
      // After a drag, the arrow keys go back to stepping.
      slider.blur();
    });
  });
}

/**
 * Puts the markup's values back, since a value that Python refused must not stay on the screen.
 * @param {HTMLElement} root
 */
export function resetControls(root) {
  for (const control of all(root, "input[data-action]:not([type=file]), select[data-action]")) {
    if (!control.closest(".slider")?.querySelector(":active")) restoreValue(control);
  }
}

/**
 * Redraws the board. Text that was typed while an earlier entry waited moves into the box that replaces its own.
 * @param {Board} board
 * @param {() => void} redraw
 */
export function keepingTyping(board, redraw) {
  const box = board.typedAhead;
  redraw();
  if (!box || box.isConnected) return;
  const successor = one(board.root, `${box.localName}[aria-label="${CSS.escape(box.ariaLabel ?? "")}"]`);
  board.typedAhead = /** @type {HTMLInputElement | null} */ (successor);
  if (!successor) return;
  Object.assign(successor, { value: box.value, selectionStart: box.selectionStart, selectionEnd: box.selectionEnd });
  beingEdited.add(successor);
}

/**
 * Closes every popup but the one around `kept`. The focus, if it was inside, goes to the popup's button.
 * @param {HTMLElement} root
 * @param {Node | null} kept
 */
export function closePopups(root, kept = null) {
  for (const popup of all(root, "details.popup[open]")) {
    if (popup.contains(kept)) continue;
    if (popup.matches(":focus-within")) one(popup, "summary")?.focus();
    popup.removeAttribute("open");
  }
}

/** @param {HTMLElement} root */
function alertText(root) {
  return one(root, ".alert")?.textContent ?? "";
}

/** @param {Event} event */
function controlOf(event) {
  return /** @type {HTMLInputElement} */ (event.target);
}

/**
 * Sends a control's event, as `markup.events` wrote it.
 * @param {Board} board
 * @param {HTMLElement} control
 * @param {unknown} value What the control supplies for the event's blank argument.
 */
function sendEvent(board, control, value) {
  const { action = "", fields = "{}", name } = control.dataset;
  board.send(
    action,
    { ...JSON.parse(fields), ...(name && value !== undefined ? { [name]: value } : {}) },
    sourceOf(control),
  );
}

/** @param {HTMLElement} control */
function sourceOf(control) {
  if ("draft" in control.dataset) return "draft";
  if (control.matches("input")) return "box";
  return control.matches("button, select") ? "button" : "picture";
}

/**
 * @param {Board} board
 * @param {Event} event
 */
export function onClick(board, event) {
  // Where a click puts another button under the pointer, the rest of a double click must not press that one.
  if (event instanceof MouseEvent && event.detail > 1 && around(event, "[data-once]")) return event.preventDefault();
  // The press left a box, whose text was refused before the release.
  if (event instanceof MouseEvent && event.detail && !["", alertAtPress].includes(alertText(board.root))) return;
  const control = around(event, CLICKED);
  closePopups(board.root, control || around(event, ".menu button") ? null : controlOf(event));
  if (!control || control.ariaDisabled === "true") return;
  const { move, play, verdict, value } = control.dataset;
  if (play !== undefined) {
    // Pause is a menu's button, and the menu stays shut.
    event.preventDefault();
    return board.stepper.toggle();
  }
  board.stepper.pause();
  if (verdict) {
    board.stepper.answer(verdict);
    one(board.root, "[data-move=next]")?.focus();
  } else if (move) board.stepper.move(move);
  else if (control instanceof HTMLImageElement && event instanceof MouseEvent)
    sendEvent(board, control, pixelAt(control, event));
  else sendEvent(board, control, board.address.linkIn(control) ?? value);
}

/**
 * Numbers the pixel of an image that was clicked, row by row.
 * @param {HTMLImageElement} image
 * @param {MouseEvent} click
 */
function pixelAt(image, { offsetX, offsetY }) {
  const scale = Math.min(image.clientWidth / image.naturalWidth, image.clientHeight / image.naturalHeight);
  /** @type {(offset: number, box: number, count: number) => number} */
  const along = (offset, box, count) =>
    Math.min(Math.max(Math.floor((offset - box / 2) / scale + count / 2), 0), count - 1);
  const row = along(offsetY, image.clientHeight, image.naturalHeight);
  return row * image.naturalWidth + along(offsetX, image.clientWidth, image.naturalWidth);
}

/**
 * @param {HTMLInputElement} control
 * @returns {string}
 */
function valueIn(control) {
  if (control.dataset.stops) return control.dataset.stops.split(" ")[Number(control.value)];
  return control.type === "checkbox" ? String(Number(control.checked)) : control.value;
}

/**
 * @param {Board} board
 * @param {HTMLInputElement} control
 */
function onInput(board, control) {
  beingEdited.add(control);
  if (board.queue.length && control.matches("[type=text], textarea")) board.typedAhead = control;
  if ("scrub" in control.dataset) {
    board.stepper.pause();
    board.stepper.go(Number(control.value));
  } else if (control.dataset.stops) {
    board.drag(control.name, Number(control.value) + 1);
    const box = control.closest(".slider")?.querySelector("[type=text]");
    if (box instanceof HTMLInputElement) box.value = valueIn(control);
    control.setAttribute("aria-valuetext", valueIn(control));
  } else if ("draft" in control.dataset) {
    clearTimeout(draftTimer);
    // Any event closes a dialog, so a box that was left for another control stays quiet.
    draftTimer = setTimeout(
      () => control.matches(":focus") && sendEvent(board, control, control.value),
      DRAFT_PAUSE_MS,
    );
  }
}

/**
 * @param {Board} board
 * @param {HTMLInputElement} control
 */
function onChange(board, control) {
  beingEdited.delete(control);
  if (control.type === "file") sendFile(board, control);
  else if (control.dataset.action && !("draft" in control.dataset)) sendEvent(board, control, valueIn(control));
}

/**
 * Sends the file that was picked. One that is too large is not even read.
 * @param {Board} board
 * @param {HTMLInputElement} input
 */
function sendFile(board, input) {
  const file = input.files?.[0];
  if (!file) return;
  const send = (/** @type {string} */ content) => {
    sendEvent(board, input, { name: file.name.slice(0, 200), size: file.size, key: board.connection.attach(content) });
    input.value = "";
  };
  if (file.size > Number(input.dataset.most)) return send("");
  const reader = new FileReader();
  reader.onloadend = () => send(String(reader.result ?? "").split(",")[1] ?? "");
  reader.readAsDataURL(file);
}

/**
 * Sends a form's boxes as its action's arguments. Boxes of one name give a list if their name ends in [].
 * @param {Board} board
 * @param {SubmitEvent} event
 */
function onSubmit(board, event) {
  event.preventDefault();
  const form = /** @type {HTMLFormElement} */ (event.target);
  if (event.submitter?.ariaDisabled === "true") return;
  clearTimeout(draftTimer);
  for (const control of form.elements) beingEdited.delete(control);
  const data = new FormData(form, event.submitter);
  const boxes = [...data].map(([name, value]) =>
    name.endsWith("[]") ? [name.slice(0, -2), data.getAll(name)] : [name, value],
  );
  board.send(
    form.dataset.action ?? "",
    { ...JSON.parse(form.dataset.fields ?? "{}"), ...Object.fromEntries(boxes) },
    "button",
  );
}
