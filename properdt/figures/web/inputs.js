// Turns clicks, typing, drags and keys into moves of the stepper and actions for Python.

const DRAFT_PAUSE_MS = 350;
const CLICKER_KEYS = { PageDown: "next", PageUp: "previous" };
const STEP_KEYS = { ArrowRight: "next", ArrowLeft: "previous", Home: "first", End: "last" };

function attachInputs(board) {
  const handlers = { click: onClick, input: onInput, change: onChange, submit: onSubmit, keydown: onControlKey };
  for (const [type, handler] of Object.entries(handlers)) {
    board.root.addEventListener(type, (event) => handler(board, event));
  }
  board.root.addEventListener("focusin", ({ target }) => closePopups(board.root, target));
  board.root.addEventListener("pointerdown", () => (board.alertAtPress = alertText(board)));
  // After a drag, the arrow keys go back to stepping.
  board.root.addEventListener("pointerup", ({ target }) => {
    if (target.type !== "range") return;
    setTimeout(() => {
      if (target.isBeingEdited) onChange(board, { target });
      target.blur();
    });
  });
}

function alertText(board) {
  return board.root.querySelector(".alert")?.textContent;
}

function onClick(board, event) {
  // The press left a box, whose text was refused before the release.
  if (event.type === "click" && event.detail && ![undefined, board.alertAtPress].includes(alertText(board))) return;
  const control = event.target.closest("[data-move], [data-play], button[data-verdict], [data-action]:not(form, input, select)");
  closePopups(board.root, control ? null : event.target);
  if (!control || control.ariaDisabled === "true") return;
  const { move, play, verdict, action, name = "value", value = "", pixels } = control.dataset;
  if (play !== undefined) return board.stepper.toggle();
  board.stepper.pause();
  if (verdict) {
    board.stepper.answer(verdict);
    board.root.querySelector("[data-move=next]").focus();
  } else if (move) board.stepper.move(move);
  else board.send(action, { [name]: pixels === undefined ? value : String(pixelAt(control, event)) });
}

// Closes every popup but the one around `kept`. The focus, if it was inside, goes to the popup's button.
function closePopups(root, kept = null) {
  for (const popup of root.querySelectorAll("details.popup[open]")) {
    if (popup.contains(kept)) continue;
    if (popup.matches(":focus-within")) popup.querySelector("summary").focus();
    popup.open = false;
  }
}

function pixelAt(image, { offsetX, offsetY }) {
  const scale = Math.min(image.clientWidth / image.naturalWidth, image.clientHeight / image.naturalHeight);
  const along = (offset, box, count) =>
    Math.min(Math.max(Math.floor((offset - box / 2) / scale + count / 2), 0), count - 1);
  const row = along(offsetY, image.clientHeight, image.naturalHeight);
  return row * image.naturalWidth + along(offsetX, image.clientWidth, image.naturalWidth);
}

function valueOf(control) {
  if (control.dataset.stops) return JSON.parse(control.dataset.stops)[control.value];
  return control.type === "checkbox" ? String(Number(control.checked)) : control.value;
}

function onInput(board, { target }) {
  target.isBeingEdited = true;
  if ("scrub" in target.dataset) {
    board.stepper.pause();
    board.stepper.go(Number(target.value));
  } else if (target.dataset.stops) {
    board.drag(target.name, Number(target.value));
    target.closest(".slider").querySelector("[type=text]").value = valueOf(target);
    target.setAttribute("aria-valuetext", valueOf(target));
  } else if (target.dataset.draft) {
    clearTimeout(board.draftTimer);
    board.draftTimer = setTimeout(() => board.send(target.dataset.draft, { value: target.value }), DRAFT_PAUSE_MS);
  }
}

function onChange(board, { target }) {
  target.isBeingEdited = false;
  if (target.type === "file") sendFile(board, target);
  else if (target.dataset.action) board.send(target.dataset.action, { [target.name]: valueOf(target) });
}

function sendFile(board, input) {
  const [file] = input.files;
  if (!file) return;
  const send = (data) => {
    board.holdsFile = true;
    board.send(input.dataset.action, { filename: file.name, size: String(file.size), data });
    input.value = "";
  };
  if (file.size > input.dataset.most) return send("");
  const reader = new FileReader();
  reader.onloadend = () => send(reader.result?.split(",")[1] ?? "");
  reader.readAsDataURL(file);
}

function onSubmit(board, event) {
  event.preventDefault();
  if (event.submitter?.ariaDisabled === "true") return;
  clearTimeout(board.draftTimer);
  for (const control of event.target.elements) control.isBeingEdited = false;
  board.send(event.target.dataset.action, Object.fromEntries(new FormData(event.target)));
}

function onControlKey(board, event) {
  const { target, key } = event;
  if (key === "Enter" && target.nodeName === "TEXTAREA" && !event.shiftKey) {
    event.preventDefault();
    target.form.requestSubmit();
  } else if ((key === "Enter" || key === " ") && target.matches("[role=button]")) {
    event.preventDefault();
    onClick(board, event);
  } else if (key.startsWith("Arrow") && !event.altKey && target.matches(TREE_NODES)) {
    event.preventDefault();
    nodeTowards(target, key).focus();
  }
}

function usesArrows(target) {
  if (target.matches(".scrolls, [data-pans]")) return target.scrollWidth > target.clientWidth + 1;
  return target.closest(`input:not([type=checkbox]), textarea, select, [role=tab], [role=menu], ${TREE_NODES}`);
}

// Keys that work anywhere on the page, with no click into it first.
function onPageKey(board, event) {
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  const target = event.composedPath()[0];
  const move = CLICKER_KEYS[event.key] ?? (target.closest && usesArrows(target) ? null : STEP_KEYS[event.key]);
  if (event.key === "Escape") {
    if (board.root.querySelector("details.popup[open]")) closePopups(board.root);
    else [...board.root.querySelectorAll("[data-escape]")].pop()?.click();
    if (board.root.querySelector("dialog")) event.preventDefault();
  } else if (move && board.stepper.film && !board.root.querySelector("dialog")) {
    event.preventDefault();
    board.stepper.pause();
    board.stepper.move(move);
  }
}
