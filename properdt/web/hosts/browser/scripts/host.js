// What the static site does for the board.

import { ROOT } from "./download.js";
import { Openings } from "./openings.js";

/** @import { Host } from "../../../client/board.js" */
/** @import { Site } from "./download.js" */
/** @import { Engine } from "./engine.js" */

/** @implements {Host} */
export class SiteHost {
  base = ROOT;
  openings = new Openings();
  source = "";
  /** @type {Promise<{ renderSVGElement: (source: string) => SVGElement }> | undefined} */
  viz;

  /**
   * @param {Site} site
   * @param {Engine} engine
   * @param {HTMLElement} graph The place under the board.
   */
  constructor(site, engine, graph) {
    this.site = site;
    this.engine = engine;
    this.graph = graph;
    /** @type {Host["addressChanged"]} */
    this.addressChanged = () => {};
  }

  /** @type {Host["ask"]} */
  async ask(request) {
    return (await this.openings.answer(request)) ?? this.engine.ask(request);
  }

  route() {
    const [folder] = location.pathname.slice(new URL(ROOT).pathname.length).split("/");
    return Object.hasOwn(this.site.titles, folder) ? folder : this.site.home;
  }

  /**
   * A route is a folder, and some hosts drop the query when they add its slash.
   * @type {Host["address"]}
   */
  address(route, query) {
    return `${ROOT}${route === this.site.home ? "" : `${route}/`}?${query}`;
  }

  /** @type {Host["fileAddress"]} */
  fileAddress(name) {
    return ROOT + this.site.lib + name;
  }

  /** @param {Parameters<Host["showGraph"]>[0]} wanted */
  async showGraph(wanted) {
    const { graph } = this;
    const source = wanted?.source ?? "";
    if (source === this.source) return;
    this.source = source;
    graph.hidden = true;
    if (!wanted) return;
    const picture = await this.drawn(source).catch(() => "The graph could not be fetched. Reload once you are online.");
    if (source !== this.source) return;
    graph.replaceChildren(picture);
    graph.ariaLabel = wanted.description;
    graph.hidden = false;
  }

  /** @param {string} source */
  async drawn(source) {
    this.viz ??= import(this.fileAddress("viz.js")).then((module) => module.instance());
    return (await this.viz).renderSVGElement(source);
  }
}
