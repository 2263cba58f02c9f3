// Panning and zooming of large trees.

import { all, around, one } from "./dom.js";
import { TREE_NODES } from "./focus.js";

// A node this near the side may be under the zoom buttons.
const EDGE = 100;

/** @param {HTMLElement} root */
export function attachCanvas(root) {
  /** @type {{ view: HTMLElement, x: number, y: number } | null} */
  let drag = null;
  root.addEventListener("pointerdown", (event) => {
    const view = event.pointerType === "mouse" && around(event, "[data-pans]");
    drag = view ? { view, x: event.clientX + view.scrollLeft, y: event.clientY + view.scrollTop } : null;
  });
  root.addEventListener("pointermove", (event) => {
    if (drag && event.buttons) drag.view.scrollTo(drag.x - event.clientX, drag.y - event.clientY);
  });
  // After a drag, the arrow keys go back to stepping.
  root.addEventListener("pointerup", () => drag?.view.blur());
  root.addEventListener("click", (event) => {
    const factor = around(event, "[data-zoom]")?.dataset.zoom;
    if (!factor) return;
    const zoom = Number(root.style.getPropertyValue("--zoom") || 1) * Number(factor);
    root.style.setProperty("--zoom", String(Math.min(Math.max(zoom, 0.4), 4)));
    followCurrent(root);
  });
}

/**
 * Brings each tree's current node into view, and lets the keyboard reach whatever scrolls.
 * @param {HTMLElement} root
 */
export function followCurrent(root) {
  for (const view of all(root, "[data-pans]")) {
    if (view.scrollWidth <= view.clientWidth + 1 && view.scrollHeight <= view.clientHeight + 1) continue;
    if (!one(view, TREE_NODES)) view.tabIndex = 0;
    const node = (one(view, ".current > rect") ?? one(view, ".glyph > rect"))?.getBoundingClientRect();
    if (!node) continue;
    const frame = view.getBoundingClientRect();
    if (node.left < frame.left + EDGE || node.right > frame.right - EDGE)
      view.scrollLeft += node.left - frame.left - frame.width / 2;
    if (node.top < frame.top || node.bottom > frame.bottom) view.scrollTop += node.top - frame.top - frame.height / 2;
  }
}
