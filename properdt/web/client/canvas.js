// Trees in their frames: a smooth change of scale, and panning once they are zoomed.

import { all, around, one } from "./dom.js";
import { TREE_NODES } from "./focus.js";

// A node this near the side may be under the zoom button.
const EDGE = 100;
const ZOOMED = ".zoom[open] + [data-pans]";
const MOVE = { duration: 300, easing: "ease-in-out" };

/** @param {HTMLElement} root */
export function attachCanvas(root) {
  /** @type {{ view: HTMLElement, x: number, y: number } | null} */
  let drag = null;
  root.addEventListener("pointerdown", (event) => {
    const view = event.pointerType === "mouse" && around(event, ZOOMED);
    drag = view ? { view, x: event.clientX + view.scrollLeft, y: event.clientY + view.scrollTop } : null;
  });
  root.addEventListener("pointermove", (event) => {
    if (drag && event.buttons) drag.view.scrollTo(drag.x - event.clientX, drag.y - event.clientY);
  });
  // After a drag, the arrow keys go back to stepping.
  root.addEventListener("pointerup", () => drag?.view.blur());
  root.addEventListener("toggle", () => followCurrent(root), true);
}

/**
 * Redraws, and lets each tree that needs more or less room glide to its new scale.
 * @param {HTMLElement} root
 * @param {() => void} redraw
 */
export function withGlidingTrees(root, redraw) {
  const isStill = matchMedia("(prefers-reduced-motion: reduce)").matches;
  const trees = isStill ? [] : [...root.querySelectorAll(".view > svg")].filter((svg) => svg instanceof SVGSVGElement);
  const before = trees.map((svg) => ({ svg, box: svg.getAttribute("viewBox"), from: svg.getScreenCTM() }));
  redraw();
  for (const { svg, box, from } of before) {
    if (!svg.isConnected || svg.getAttribute("viewBox") === box) continue;
    for (const animation of svg.getAnimations()) animation.cancel();
    const [to, { left, top }] = [svg.getScreenCTM(), svg.getBoundingClientRect()];
    // A node's menu is placed at once, so its tree must stand still.
    if (!from || !to?.a || one(root, "[data-at-node]")) continue;
    const scale = from.a / to.a;
    const [x, y] = [from.e - left - scale * (to.e - left), from.f - top - scale * (to.f - top)];
    svg.animate({ transform: [`translate(${x}px, ${y}px) scale(${scale})`, "none"] }, MOVE);
  }
}

/**
 * Brings each tree's current node into view, and lets the keyboard reach whatever scrolls.
 * @param {HTMLElement} root
 */
export function followCurrent(root) {
  for (const view of all(root, ZOOMED)) {
    if (!one(view, TREE_NODES)) view.tabIndex = 0;
    const node = (one(view, ".current > rect") ?? one(view, ".glyph > rect"))?.getBoundingClientRect();
    if (!node) continue;
    const frame = view.getBoundingClientRect();
    if (node.left < frame.left + EDGE || node.right > frame.right - EDGE)
      view.scrollLeft += node.left - frame.left - frame.width / 2;
    if (node.top < frame.top || node.bottom > frame.bottom) view.scrollTop += node.top - frame.top - frame.height / 2;
  }
}
