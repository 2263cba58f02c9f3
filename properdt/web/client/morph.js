// Makes one element's content match another's in place, so that focus, scrolling and drags survive.

/** @type {WeakSet<Element>} The controls that the visitor is changing, which keep their value meanwhile. */
export const beingEdited = new WeakSet();

/** @param {string} html */
export function parsed(html) {
  const template = document.createElement("template");
  template.innerHTML = html;
  return template.content;
}

/**
 * A child with a `data-key` stays the same element for as long as its key does, so that a change to it can be animated.
 * @param {Element} element
 * @param {Node} model
 */
export function morphChildren(element, model) {
  const wanted = [...model.childNodes];
  const keyed = new Map([...element.children].map((child) => [keyOf(child), child]));
  const unkeyed = [...element.childNodes].filter((child) => keyOf(child) === null).values();
  const children = wanted.map((node) => {
    const key = keyOf(node);
    const present = key === null ? unkeyed.next().value : keyed.get(key);
    keyed.delete(key);
    if (!present || !isSameKind(present, node)) return node;
    if (present instanceof Element && node instanceof Element) morphElement(present, node);
    else if (present.nodeValue !== node.nodeValue) present.nodeValue = node.nodeValue;
    return present;
  });
  const kept = new Set(children);
  for (const child of [...element.childNodes]) if (!kept.has(child)) child.remove();
  // Moving an element would cut its animation short, so the text between them moves instead.
  let next = element.firstChild;
  for (const child of children) {
    while (next instanceof Text && child instanceof Element && child.parentNode === element) next = next.nextSibling;
    if (child === next) next = next.nextSibling;
    else element.insertBefore(child, next);
  }
}

/** @param {Node} node */
function keyOf(node) {
  return node instanceof Element ? node.getAttribute("data-key") : null;
}

/**
 * @param {Node} a
 * @param {Node} b
 */
function isSameKind(a, b) {
  if (!(a instanceof Element && b instanceof Element)) return a.nodeName === b.nodeName;
  const same = (/** @type {string} */ name) => a.getAttribute(name) === b.getAttribute(name);
  return a.nodeName === b.nodeName && same("name") && same("type");
}

/**
 * @param {Element} element
 * @param {Element} model
 */
function morphElement(element, model) {
  // Plotly owns its canvas.
  if (element.isEqualNode(model) || model.matches("[data-key=plotly]")) return;
  const before = givenValue(element);
  // A part whose version is on the screen already comes without its content.
  const isUnchanged =
    element.matches("[data-version]") && element.getAttribute("data-version") === model.getAttribute("data-version");
  // Whether a <details> is open belongs to the reader.
  for (const { name } of [...element.attributes]) {
    if (name !== "open" && !model.hasAttribute(name)) element.removeAttribute(name);
  }
  for (const { name, value } of model.attributes) {
    if (name !== "open" && element.getAttribute(name) !== value) element.setAttribute(name, value);
  }
  if (!isUnchanged && !model.matches(".stale")) morphChildren(element, model);
  if (givenValue(element) !== before) restoreValue(element);
}

/**
 * Gives the value that the markup gives a control, whatever the reader has typed over it.
 * @param {Element} control
 */
function givenValue(control) {
  if (control instanceof HTMLSelectElement) return control.querySelector("[selected]")?.getAttribute("value") ?? "";
  if (control instanceof HTMLInputElement && control.type === "checkbox") return control.defaultChecked;
  return control instanceof HTMLInputElement || control instanceof HTMLTextAreaElement ? control.defaultValue : null;
}

/**
 * Puts the markup's value back into a control, unless the reader is at work in it.
 * @param {Element} control
 */
export function restoreValue(control) {
  const value = givenValue(control);
  if (value !== null && !beingEdited.has(control))
    Object.assign(control, typeof value === "boolean" ? { checked: value } : { value });
}
