// Keeps the keyboard's place while a board is redrawn, and moves it about a tree.

import { all, around, one } from "./dom.js";

export const TREE_NODES = ".glyph > [role=button]";
const NAMING_ATTRIBUTES = ["name", "data-action", "data-fields", "data-value", "data-move", "data-file"];

/** @typedef {{ control: HTMLElement, ancestors: HTMLElement[], purpose: string, isInEditor: boolean, node?: string }} Place */

export class FocusKeeper {
  /** @type {Place | null} Where the focus was when the open dialog appeared. */
  opener = null;

  /** @param {HTMLElement} root */
  constructor(root) {
    this.root = root;
    root.addEventListener("focusin", (event) => around(event, TREE_NODES) && markTreeStops(root));
  }

  /** @param {() => void} redraw */
  around(redraw) {
    const { root } = this;
    const before = one(root, "dialog");
    const place = placeOfFocus(root);
    const taker = one(root, "[data-takes-focus]");
    redraw();
    const after = one(root, "dialog");
    if (after && !before) this.opener = place;
    const wanted = before === after ? place : !after && this.opener;
    if (wanted) refocus(root, wanted);
    const newTaker = one(root, "[data-takes-focus]");
    if (place && newTaker !== taker) newTaker?.focus();
    markTreeStops(root);
  }
}

/**
 * Says what a control does, which tells it from the others wherever it stands.
 * @param {Element} control
 */
function purposeOf(control) {
  return NAMING_ATTRIBUTES.map((name) => control.getAttribute(name) ?? "")
    .join(" ")
    .trim();
}

/**
 * @param {HTMLElement} root
 * @returns {Place | null}
 */
function placeOfFocus(root) {
  const control = /** @type {HTMLElement | null} */ (document.activeElement);
  if (!control || !root.contains(control)) return null;
  const ancestors = [];
  for (let each = control.parentElement; each && root.contains(each); each = each.parentElement) ancestors.push(each);
  const node = control.closest("[data-at-node]")?.getAttribute("data-at-node") ?? undefined;
  const isInEditor = Boolean(control.closest(".editor, [data-edits], .tree"));
  return { control, ancestors, purpose: purposeOf(control), isInEditor, node };
}

/**
 * Finds the same control, or one that does the same, or the node that was edited, or whatever is left around it.
 * @param {HTMLElement} root
 * @param {Place} place
 */
function successor(root, { control, ancestors, purpose, isInEditor, node }) {
  if (control.isConnected && purposeOf(control) === purpose) return control;
  const controls = all(one(root, "dialog") ?? root, "button, input, select, textarea, [role=button]");
  return (
    (node !== undefined && one(root, `${TREE_NODES}[data-value="${node}"]`)) ||
    (purpose && controls.find((each) => purposeOf(each) === purpose)) ||
    (isInEditor && (one(root, `.selected${TREE_NODES}`) ?? one(root, TREE_NODES))) ||
    [control, ...ancestors].find((each) => each.isConnected)
  );
}

/**
 * @param {HTMLElement} root
 * @param {Place} place
 */
function refocus(root, place) {
  const control = successor(root, place);
  if (!control) return;
  // A disabled button cannot hold the focus, so this one only says that it is disabled.
  if (control.hasAttribute("disabled")) Object.assign(control, { disabled: false, ariaDisabled: "true" });
  if (control.tabIndex < 0) control.tabIndex = -1;
  control.focus({ preventScroll: true });
}

/**
 * Makes a tree one stop for the Tab key: its focused node, or else the selected one, or else the root.
 * @param {HTMLElement} root
 */
function markTreeStops(root) {
  const nodes = all(root, TREE_NODES);
  const selected = nodes.find((node) => node.parentElement?.matches(".selected"));
  const stop = nodes.find((node) => node === document.activeElement) ?? selected ?? nodes[0];
  for (const node of nodes) {
    node.tabIndex = node === stop ? 0 : -1;
    node.setAttribute("aria-pressed", String(node === selected));
  }
}

/**
 * Finds the node that an arrow key leads to: the parent, the left child, or a neighbour on the same level.
 * @param {HTMLElement} node
 * @param {string} key
 */
export function nodeTowards(node, key) {
  const nodes = all(node.closest(".tree") ?? node, TREE_NODES);
  const path = node.dataset.value ?? "";
  const at = (/** @type {string} */ wanted) => nodes.find((each) => each.dataset.value === wanted);
  const level = nodes.filter((each) => each.dataset.value?.length === path.length);
  const place = level.indexOf(node);
  /** @type {Record<string, HTMLElement | undefined>} */
  const ways = {
    ArrowUp: at(path.slice(0, -1)),
    ArrowDown: at(`${path}L`),
    ArrowLeft: level[place - 1],
    ArrowRight: level[place + 1],
  };
  return ways[key] ?? node;
}
