// What pointing shows: the same thing lit in every picture, and a term's meaning beside it.

import { all, around } from "./dom.js";

const TIP_GAP = 8;
const POINTED = "[data-lights], [data-tip]";

export class Pointer {
  /** @type {HTMLElement | null} What the mouse, a finger or the focus is on. */
  target = null;
  tip = Object.assign(document.createElement("div"), { className: "tip", popover: "manual", role: "tooltip" });

  /** @param {HTMLElement} root */
  constructor(root) {
    this.root = root;
    // With a key of its own, a redrawn page never takes it for one of its elements.
    this.tip.dataset.key = "tip";
    const point = (/** @type {Event} */ event) => around(event, ".tip") || this.pointAt(around(event, POINTED));
    for (const type of ["pointerover", "focusin"]) root.addEventListener(type, point);
    root.addEventListener("pointerleave", (event) => event.pointerType === "mouse" && this.pointAt(null));
    root.addEventListener("focusout", (event) => around(event, POINTED) === this.target && this.pointAt(null));
    document.addEventListener("scroll", () => this.target && this.show(), true);
  }

  /** Whether a term's meaning is open. */
  get isExplaining() {
    return this.tip.isConnected && Boolean(this.target?.matches(".term"));
  }

  /** @param {HTMLElement | null} target */
  pointAt(target) {
    if (target === this.target) return;
    this.target = target;
    this.show();
  }

  /** Lights what belongs to the target. A redrawn page needs this again. */
  show() {
    const { root, tip } = this;
    const target = this.target?.isConnected ? this.target : null;
    for (const element of all(root, "[data-lit]")) element.removeAttribute("data-lit");
    const linked = (target?.dataset.lights ?? "").split(" ").filter(Boolean);
    const selector = linked.map((name) => `[data-is~="${CSS.escape(name)}"]`).join();
    for (const element of selector ? all(root, selector) : []) element.setAttribute("data-lit", "");
    if (!target?.dataset.tip) return tip.remove();

    tip.innerHTML = target.dataset.tip;
    if (!tip.isConnected) root.append(tip);
    tip.classList.toggle("held", this.isExplaining);
    tip.togglePopover(true);
    const { left, top, bottom } = target.getBoundingClientRect();
    const isBelow = bottom + TIP_GAP + tip.offsetHeight < innerHeight;
    tip.style.left = `${Math.max(Math.min(left, innerWidth - tip.offsetWidth - TIP_GAP), TIP_GAP)}px`;
    tip.style.top = `${isBelow ? bottom + TIP_GAP : top - TIP_GAP - tip.offsetHeight}px`;
  }
}
