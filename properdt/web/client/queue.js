// Carries the events that have no answer yet across a reload.

import { LOOK } from "./fetcher.js";

/** @import { Event } from "contract" */
/** @import { Board } from "./board.js" */

/**
 * Stores the waiting events, with the link of the screen that they were made on. The address bar may lag behind it.
 * @param {Board} board
 */
export function storeQueue({ view, address, stepper, queue, storage }) {
  const events = queue.map(({ event }) => event).filter(({ action, source }) => action !== LOOK && source !== "draft");
  const query = view && new URL(address.addressOf(view.route, view.query, stepper.place)).searchParams;
  const link = query && { route: view.route, parameters: Object.fromEntries(query) };
  storage.remember("queue", { address: location.href, link, events });
}

/**
 * Lists the events that a page starts with: those that were waiting, and then its own link, unless this is a reload.
 * @param {Board} board
 * @returns {Event[]}
 */
export function firstEvents({ address, storage, host }) {
  /** @type {{ address: string, link: Event["fields"] | null, events: Event[] } | null} */
  const stored = storage.recall("queue");
  const waiting = stored ? [...(stored.link ? [opening(stored.link)] : []), ...stored.events] : [];
  if (stored?.address === location.href && waiting.length) return waiting;
  if (host.wasLoadedElsewhere && !location.search && waiting.length)
    return [...waiting, { ...opening({ route: host.route() }), action: "go" }];
  const hasWork = stored?.events.some(({ action }) => action !== "open_link");
  return [...(hasWork ? waiting : []), opening(address.link())];
}

/**
 * @param {Event["fields"]} link
 * @returns {Event}
 */
function opening(link) {
  return { action: "open_link", fields: link, source: "client", place: null, cue: 0, isAtEnd: false };
}
