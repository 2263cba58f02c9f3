// Shows that a search is under way in the place that waits for it, where it covers nothing.

import { all, one } from "./dom.js";

/** @import { Progress } from "contract" */

/**
 * Marks the open tab or the stage, and has each notice that stands in for a result say how the search is doing.
 * @param {HTMLElement} root
 * @param {Map<string, Progress>} progress The pending searches of each part: "view", "tab", or a reel's name.
 */
export function showProgress(root, progress) {
  const ofStage = [...progress].find(([part]) => part !== "tab")?.[1];
  for (const [selector, pending] of /** @type {const} */ ([
    ["[data-stage]", ofStage],
    ["[data-tab]", progress.get("tab")],
  ])) {
    const place = one(root, selector);
    if (!place) continue;
    if (pending) place.dataset.searching = String(pending.share);
    else delete place.dataset.searching;
    for (const notice of pending ? all(place, "[data-waiting]") : []) notice.textContent = pending?.text ?? "";
  }
}
