// Keeps a node's menu beside its node.

import { one } from "./dom.js";

const GAP = 10;

/** @param {HTMLElement} root */
export function attachAnchor(root) {
  new ResizeObserver(() => placeMenu(root)).observe(root);
  root.addEventListener("scroll", () => placeMenu(root), true);
}

/**
 * Puts the menu on the side of the node that is nearer the edge of the panel, or else under or over it.
 * @param {HTMLElement} root
 */
export function placeMenu(root) {
  const menu = one(root, "[data-at-node]");
  const panel = menu?.offsetParent?.getBoundingClientRect();
  const node = one(root, `.glyph > [role=button][data-value="${menu?.dataset.atNode}"]`)?.getBoundingClientRect();
  if (!menu || !panel || !node) return;
  const { offsetWidth: width, offsetHeight: height } = menu;
  const sides = [node.left - GAP - width, node.right + GAP].filter((x) => x >= panel.left && x + width <= panel.right);
  const beside = sides.at(node.left + node.right < panel.left + panel.right ? 0 : -1);
  const fitsUnder = node.bottom + GAP + height <= panel.bottom;
  const left = beside ?? (node.left + node.right - width) / 2;
  const top = beside !== undefined ? node.bottom - height : fitsUnder ? node.bottom + GAP : node.top - GAP - height;
  menu.style.left = `${Math.max(Math.min(left - panel.left, panel.width - width), 0)}px`;
  menu.style.top = `${Math.max(Math.min(top - panel.top, panel.height - height), 0)}px`;
}
