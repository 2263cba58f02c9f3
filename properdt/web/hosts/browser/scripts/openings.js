// Answers from the replies that the build drew, but only a request to which Python would give the same picture.

import { attempt } from "../../../client/storage.js";
import { download } from "./download.js";

/** @import { Event, Frames, Markup, Reply, Request, View } from "contract" */

/**
 * A start is one link to a page's opening example. Its `changes` turn the bare link's view into its own.
 * `ownVisit` is the visit if the link spells the example out, which makes it the tab's own workspace.
 * @typedef {{ link: Record<string, string>, visit: string, ownVisit: string, changes: Partial<View>, keepsOptions: boolean }} Start
 * @typedef {{ view: View, texts: Record<string, string>, needs: string[], tab: Markup | null, starts: Start[] }} Opening
 */

const GIVEN = "properdt opening";

export class Openings {
  /** @type {{ route: string, visit: string, keepsOptions: boolean, isOwn: boolean } | null} The start that was given last. */
  given = null;
  /** @type {Map<string, Promise<any>>} */
  files = new Map();

  constructor() {
    attempt(() => {
      this.given = JSON.parse(sessionStorage.getItem(GIVEN) ?? "null");
    });
  }

  /**
   * @param {Request} request
   * @returns {Promise<Reply | null>}
   */
  async answer(request) {
    const given = request.visit === this.given?.visit ? this.given : null;
    // Whoever has changed anything has a visit of their own.
    if (request.visit && !given) return null;
    const [event, ...others] = request.events ?? [];
    // A page with stored work does not open as the build drew it.
    if (event && request.lasting?.[String(event.fields.route)]) return null;
    if (event) return others.length ? null : this.follow(event, given);
    /** @type {Opening | null} */
    const opening = given && (await this.file(given.route));
    if (request.part === "tab") return opening?.tab ? { tab: opening.tab } : null;
    /** @type {Frames | null} */
    const frames = opening && request.reel !== "steps" ? await this.file(`${given?.route}.${request.reel}`) : null;
    return frames && request.steps?.every((step) => step <= frames.frames.length) ? { frames } : null;
  }

  /**
   * Opens a link or another page. Only Python can remember the options of a page that is left for another.
   * @param {Event} event
   * @param {Openings["given"]} given
   */
  async follow({ action, fields, place }, given) {
    if (!["open_link", "follow_history", "go"].includes(action)) return null;
    const route = String(fields.route);
    const hasOptions = given?.keepsOptions || Object.keys(place ?? {}).length > 1;
    if (hasOptions && action !== "open_link") return null;
    const isReload = action === "open_link" && given?.route === route;
    if (given?.isOwn && !isReload) return null;
    /** @type {Opening | null} */
    const opening = await this.file(route);
    if (!opening) return null;
    const link = new URLSearchParams(/** @type {Record<string, string>} */ (fields.parameters ?? {}));
    // The address bar spells out some of what a bare link means.
    const example = [...new URLSearchParams(opening.view.query)];
    const isSpelled = example.every(([name, text]) => link.get(name) === text);
    for (const [name] of isSpelled ? example : []) link.delete(name);
    const start = opening.starts.find((each) => sorted(each.link) === sorted(link));
    if (!start) return null;
    const isOwn = isReload ? given.isOwn : isSpelled && action === "open_link";
    const visit = isOwn ? start.ownVisit : start.visit;
    this.given = { route, visit, keepsOptions: start.keepsOptions, isOwn };
    if (!link.has("figure")) attempt(() => sessionStorage.setItem(GIVEN, JSON.stringify(this.given)));
    const { view, texts, needs } = opening;
    return { view: { ...view, ...start.changes }, visit, texts, needs };
  }

  /**
   * Reads one of the build's files, or gives null. Python can draw the same, so a failure costs only time.
   * @param {string} name
   */
  file(name) {
    if (!this.files.has(name)) {
      const content = download(new URL(`openings/${name}.json.gz`, import.meta.url));
      this.files.set(
        name,
        content.then((bytes) => JSON.parse(new TextDecoder().decode(bytes))).catch(() => null),
      );
    }
    return this.files.get(name) ?? null;
  }
}

/** @param {Record<string, string> | URLSearchParams} link */
function sorted(link) {
  const parameters = new URLSearchParams(link);
  parameters.sort();
  return parameters.toString();
}
