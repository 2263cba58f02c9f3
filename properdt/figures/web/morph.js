// Makes one element's content match another's in place, so that focus, scrolling and drags survive.

function parsed(html) {
  const template = document.createElement("template");
  template.innerHTML = html;
  return template.content;
}

function morphChildren(element, model) {
  const wanted = [...model.childNodes];
  while (element.childNodes.length > wanted.length) element.lastChild.remove();
  wanted.forEach((node, index) => {
    const present = element.childNodes[index];
    if (!present) element.append(node);
    else if (!isSameKind(present, node)) present.replaceWith(node);
    else if (node.nodeType === Node.ELEMENT_NODE) morphElement(present, node);
    else if (present.data !== node.data) present.data = node.data;
  });
}

function isSameKind(a, b) {
  const same = (name) => a.getAttribute?.(name) === b.getAttribute?.(name);
  return a.nodeName === b.nodeName && same("name") && same("type") && same("data-key");
}

function morphElement(element, model) {
  if (element.isEqualNode(model)) return;
  const before = givenValue(element);
  // Whether a <details> is open belongs to the reader.
  for (const { name } of [...element.attributes]) {
    if (name !== "open" && !model.hasAttribute(name)) element.removeAttribute(name);
  }
  for (const { name, value } of model.attributes) {
    if (name !== "open" && element.getAttribute(name) !== value) element.setAttribute(name, value);
  }
  morphChildren(element, model);
  if (givenValue(element) !== before && !element.isBeingEdited) element.value = givenValue(element);
}

// The value that the markup gives a control, whatever the reader has typed over it.
function givenValue(control) {
  if (control.nodeName === "SELECT") return control.querySelector("[selected]")?.value;
  return control.defaultValue;
}
