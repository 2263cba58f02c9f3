// Keeps a node's menu beside its node.

import { around, one } from "./dom.js";

const GAP = 10;

/** @param {HTMLElement} root */
export function attachAnchor(root) {
  new ResizeObserver(() => placeMenu(root)).observe(root);
  root.addEventListener("scroll", () => placeMenu(root), true);
  root.addEventListener("transitionend", (event) => around(event, ".glyph.selected") && placeMenu(root));
}

/**
 * Puts the menu on the side of the node that faces away from its parent, or else under or over it.
 * It would rather leave its panel than cover the node.
 * @param {HTMLElement} root
 */
export function placeMenu(root) {
  const menu = one(root, "[data-at-node]");
  const panel = menu?.offsetParent?.getBoundingClientRect();
  const path = menu?.dataset.atNode ?? "";
  const node = one(root, `.glyph > [role=button][data-value="${path}"]`)?.getBoundingClientRect();
  if (!menu || !panel || !node) return;
  const { offsetWidth: width, offsetHeight: height } = menu;
  const beside = path.endsWith("L") ? node.left - GAP - width : node.right + GAP;
  const fitsBeside = beside >= panel.left && beside + width <= panel.right;
  const fitsUnder = node.bottom + GAP + height <= panel.bottom;
  const fitsOver = node.top - GAP - height >= panel.top;
  const left = fitsBeside ? beside : (node.left + node.right - width) / 2;
  const overOrUnder = fitsOver && !fitsUnder ? node.top - GAP - height : node.bottom + GAP;
  const top = fitsBeside ? node.bottom - height : overOrUnder;
  menu.style.left = `${Math.max(Math.min(left - panel.left, panel.width - width), 0)}px`;
  menu.style.top = `${Math.max(top - panel.top, 0)}px`;
}
