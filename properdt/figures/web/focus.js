// Keeps the keyboard's place while a board is redrawn, and moves it about a tree.

const TREE_NODES = ".glyph > [role=button]";
const NAMING_ATTRIBUTES = ["name", "data-action", "data-name", "data-value", "data-move", "data-file"];

class FocusKeeper {
  // Where the focus was when the open dialog appeared.
  opener = null;

  constructor(root) {
    this.root = root;
    root.addEventListener("focusin", ({ target }) => target.matches(TREE_NODES) && markTreeStops(root));
  }

  around(redraw) {
    const { root } = this;
    const before = root.querySelector("dialog");
    const place = placeOfFocus(root);
    redraw();
    const after = root.querySelector("dialog");
    if (after && !before) this.opener = place;
    const wanted = before === after ? place : !after && this.opener;
    if (wanted) refocus(root, wanted);
    markTreeStops(root);
  }
}

// What a control does, which tells it from the others wherever it stands.
function purposeOf(control) {
  return NAMING_ATTRIBUTES.map((name) => control.getAttribute(name) ?? "").join(" ").trim();
}

function placeOfFocus(root) {
  const control = root.getRootNode().activeElement;
  if (!root.contains(control)) return null;
  const ancestors = [];
  for (let each = control; each !== root; each = each.parentElement) ancestors.push(each.parentElement);
  return { control, ancestors, purpose: purposeOf(control), isInEditor: Boolean(control.closest(".editor, .tree")) };
}

// The same control, or one that does the same, or the node that was edited, or whatever is left around it.
function successor(root, { control, ancestors, purpose, isInEditor }) {
  if (control.isConnected && purposeOf(control) === purpose) return control;
  const controls = (root.querySelector("dialog") ?? root).querySelectorAll("button, input, select, textarea, [role=button]");
  return (
    (purpose && [...controls].find((each) => purposeOf(each) === purpose)) ||
    (isInEditor && (root.querySelector(`.selected${TREE_NODES}`) ?? root.querySelector(TREE_NODES))) ||
    [control, ...ancestors].find((each) => each.isConnected)
  );
}

function refocus(root, place) {
  const control = successor(root, place);
  // A disabled button cannot hold the focus, so this one only says that it is disabled.
  if (control.disabled) Object.assign(control, { disabled: false, ariaDisabled: "true" });
  if (control.tabIndex < 0) control.tabIndex = -1;
  control.focus({ preventScroll: true });
}

// A tree is one stop for the Tab key: its focused node, or else the selected one, or else the root.
function markTreeStops(root) {
  const nodes = [...root.querySelectorAll(TREE_NODES)];
  const selected = nodes.find((node) => node.parentElement.matches(".selected"));
  const stop = nodes.find((node) => node === root.getRootNode().activeElement) ?? selected ?? nodes[0];
  for (const node of nodes) {
    node.tabIndex = node === stop ? 0 : -1;
    node.setAttribute("aria-pressed", node === selected);
  }
}

// The node that an arrow key leads to: the parent, the left child, or a neighbour on the same level.
function nodeTowards(node, key) {
  const nodes = [...node.closest(".tree").querySelectorAll(TREE_NODES)];
  const path = node.dataset.value;
  const at = (wanted) => nodes.find((each) => each.dataset.value === wanted);
  const level = nodes.filter((each) => each.dataset.value.length === path.length);
  const place = level.indexOf(node);
  const ways = { ArrowUp: at(path.slice(0, -1)), ArrowDown: at(`${path}L`), ArrowLeft: level[place - 1], ArrowRight: level[place + 1] };
  return ways[key] ?? node;
}
