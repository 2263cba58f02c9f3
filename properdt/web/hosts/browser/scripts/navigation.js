// The bar of pages. A click is an event like any other, and the board then writes the address.

import { all, around, one } from "../../../client/dom.js";

/** @import { Board } from "../../../client/board.js" */
/** @import { SiteHost } from "./host.js" */

/**
 * @param {HTMLElement} bar
 * @param {Board} board
 * @param {SiteHost} host
 */
export function attachNavigation(bar, board, host) {
  const links = all(bar, "a");
  // The address changes with no page load, which would misdirect relative links.
  for (const link of links) link.setAttribute("href", host.address(link.dataset.route ?? "", "").slice(0, -1));
  const mark = () => {
    for (const link of links) link.ariaCurrent = link.dataset.route === host.route() ? "page" : null;
    document.title = `${host.site.titles[host.route()]} · ProperDT`;
  };
  const closeMenu = () => one(bar, "details[open]")?.removeAttribute("open");
  mark();
  host.addressChanged = mark;
  addEventListener("popstate", () => {
    mark();
    board.followHistory();
  });
  addEventListener("keydown", (event) => event.key === "Escape" && closeMenu());
  addEventListener("click", (event) => {
    if (!around(event, "nav summary")) closeMenu();
    const route = around(event, "nav a")?.dataset.route;
    if (!route || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    if (route !== board.route || board.queue.length) board.send("go", { route });
  });
}
