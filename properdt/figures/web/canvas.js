// Panning and zooming of large trees.

// A node this near the side may be under the zoom buttons.
const EDGE = 100;

function attachCanvas(root) {
  let drag = null;
  root.addEventListener("pointerdown", (event) => {
    const view = event.pointerType === "mouse" && event.target.closest("[data-pans]");
    drag = view ? { view, x: event.clientX + view.scrollLeft, y: event.clientY + view.scrollTop } : null;
  });
  root.addEventListener("pointermove", (event) => {
    if (drag && event.buttons) drag.view.scrollTo(drag.x - event.clientX, drag.y - event.clientY);
  });
  // After a drag, the arrow keys go back to stepping.
  root.addEventListener("pointerup", () => drag?.view.blur());
  root.addEventListener("click", (event) => {
    const factor = event.target.closest("[data-zoom]")?.dataset.zoom;
    if (!factor) return;
    const zoom = (root.style.getPropertyValue("--zoom") || 1) * factor;
    root.style.setProperty("--zoom", Math.min(Math.max(zoom, 0.4), 4));
    followCurrent(root);
  });
}

// Brings each tree's current node into view, and lets the keyboard reach whatever scrolls.
function followCurrent(root) {
  for (const view of root.querySelectorAll("[data-pans]")) {
    if (view.scrollWidth <= view.clientWidth + 1 && view.scrollHeight <= view.clientHeight + 1) continue;
    if (!view.querySelector(TREE_NODES)) view.tabIndex = 0;
    const node = (view.querySelector(".current > rect") ?? view.querySelector(".glyph > rect")).getBoundingClientRect();
    const frame = view.getBoundingClientRect();
    if (node.left < frame.left + EDGE || node.right > frame.right - EDGE) view.scrollLeft += node.left - frame.left - frame.width / 2;
    if (node.top < frame.top || node.bottom > frame.bottom) view.scrollTop += node.top - frame.top - frame.height / 2;
  }
}
