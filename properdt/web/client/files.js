// Saves and copies text that Python prepared.

import { all, around } from "./dom.js";

/** @import { Board } from "./board.js" */

const PRINTED = "properdt-printed";
const PNG_SCALE = 3;
const PNG_SIDE = 8000;
/** @type {Record<string, string>} */
const TYPES = {
  svg: "image/svg+xml",
  html: "text/html",
  csv: "text/csv",
  json: "application/json",
  zip: "application/zip",
};

/** @param {Board} board */
export function attachFiles({ root, address }) {
  root.addEventListener("click", (event) => {
    const button = around(event, "[data-text]");
    if (!button) return;
    const { text = "", file } = button.dataset;
    const link = address.linkIn(button);
    if (file) saveFile(file, text);
    else copyText(button, link ? withLink(text, link) : text);
  });
}

/**
 * Puts a link into its place in some HTML. With no HTML, it gives the link alone.
 * @param {string} html
 * @param {string} link
 */
function withLink(html, link) {
  return html ? html.replace("{link}", () => link.replaceAll("&", "&amp;")) : link;
}

/**
 * Downloads `text`. For a .png file, `text` is an SVG picture, and for a .zip file it is the bytes in base64.
 * For a .pdf file it is an HTML page, which goes to the browser's Print.
 * @param {string} name
 * @param {string} text
 */
export async function saveFile(name, text) {
  const kind = name.split(".").pop() ?? "";
  if (kind === "pdf") return printPage(text);
  // Without a byte order mark, Excel does not read a CSV file as UTF-8.
  const mark = kind === "csv" && /\P{ASCII}/u.test(text) ? "\ufeff" : "";
  const parts = kind === "zip" ? [Uint8Array.from(atob(text), (byte) => byte.charCodeAt(0))] : [mark, text];
  const blob = kind === "png" ? await rasterised(text) : new Blob(parts, { type: TYPES[kind] ?? "text/plain" });
  if (!blob) return;
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

/**
 * Prints a page from a frame of its own. That stays until the next one, since some browsers print it in the background.
 * @param {string} html
 */
function printPage(html) {
  document.getElementById(PRINTED)?.remove();
  // The host's stylesheets bring the fonts for which the pictures were laid out.
  const srcdoc =
    html +
    all(document, "link[rel=stylesheet]")
      .map((link) => link.outerHTML)
      .join("");
  const frame = Object.assign(document.createElement("iframe"), { id: PRINTED, srcdoc, inert: true });
  frame.style.cssText = "position: fixed; width: 0; height: 0; border: 0";
  frame.addEventListener("load", async () => {
    await frame.contentDocument?.fonts.ready;
    frame.contentWindow?.print();
  });
  document.body.append(frame);
}

/**
 * @param {string} svg
 * @returns {Promise<Blob | null>}
 */
async function rasterised(svg) {
  const image = Object.assign(new Image(), { src: `data:${TYPES.svg};charset=utf-8,${encodeURIComponent(svg)}` });
  await image.decode();
  const scale = Math.min(PNG_SCALE, PNG_SIDE / Math.max(image.width, image.height));
  const size = { width: image.width * scale, height: image.height * scale };
  const canvas = Object.assign(document.createElement("canvas"), size);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve) => canvas.toBlob(resolve));
}

/**
 * Copies to the clipboard, also on a classroom's plain http address, which has no navigator.clipboard.
 * @param {HTMLElement} button
 * @param {string} text
 */
async function copyText(button, text) {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    const box = Object.assign(document.createElement("textarea"), { value: text });
    button.after(box);
    box.select();
    const isCopied = document.execCommand("copy");
    box.remove();
    button.focus();
    if (!isCopied) return void prompt("Copy this:", text);
  }
  button.classList.add("done");
  setTimeout(() => button.classList.remove("done"), 1500);
}
