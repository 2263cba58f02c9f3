// The host of an exported file: one film, with all its frames, and no Python behind it.

import { Board } from "./board.js";

/** @import { View } from "contract" */

/**
 * @param {HTMLElement} root
 * @param {View} view
 */
export function showOffline(root, view) {
  return new Board(root, {
    ask: async () => ({ view }),
    base: null,
    route: () => view.route,
    address: () => location.href,
    addressChanged: () => {},
    fileAddress: (name) => name,
    showGraph: () => {},
  });
}
