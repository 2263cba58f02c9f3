// A board shows markup that Python prepared, and reports actions. It holds no mathematics.

class Board {
  // Actions stay queued, with their numbers, until Python says that it has seen them.
  queue = [];
  sent = 0;
  name = Math.random().toString(36).slice(2);
  preview = null;

  constructor(root) {
    this.root = root;
    this.stepper = new Stepper(this);
    this.focus = new FocusKeeper(root);
    this.writeAddress = addressWriter();
    attachInputs(this);
    attachCanvas(root);
    attachFiles(root);
  }

  update(data, report) {
    if (data.session && isStaleSession(data.session)) return location.reload();
    this.data = data;
    this.report = report;
    const waited = this.queue.length;
    this.queue = this.queue.filter(({ number }) => data.seen?.[0] !== this.name || number > data.seen[1]);
    this.stepper.load(data);
    if (!this.queue.length && !this.controls().some((control) => control.isBeingEdited)) this.preview = null;
    if (data.stored) syncStorage(this, data.stored);
    this.draw();
    if (waited && !this.queue.length) this.resetControls();
    // Streamlit repeats a component's last report with every rerun, and this one may hold a whole file.
    if (this.holdsFile && !this.queue.length) {
      this.holdsFile = false;
      report({ board: this.name, actions: [] });
    }
  }

  controls() {
    return [...this.root.querySelectorAll("input[data-action]:not([type=checkbox], [type=file]), select[data-action]")];
  }

  // A value that Python refused must not stay on the screen.
  resetControls() {
    for (const control of this.controls()) {
      if (!control.isBeingEdited && !control.closest(".slider")?.querySelector(":active")) {
        control.value = givenValue(control);
      }
    }
  }

  send(action, fields = {}) {
    const { step, film, cue = null } = this.stepper;
    const isAtEnd = Boolean(film && (this.preview || step === film.total));
    this.queue.push({ number: ++this.sent, action, fields, step, cue, isAtEnd });
    this.report({ board: this.name, actions: [...this.queue] });
    this.root.setAttribute("aria-busy", action !== "fetch");
  }

  drag(name, index) {
    const reel = this.data.previews?.[name];
    this.preview = unpacked(reel, reel?.frames[index]) ?? null;
    if (this.preview) this.stepper.pause();
    this.draw();
  }

  draw() {
    const { stepper, root, data } = this;
    const page = parsed(data.html);
    const frame = this.preview ?? stepper.frame;
    const stage = page.querySelector("[data-stage]");
    if (frame) {
      stage.innerHTML = frame.stage;
      const sentence = page.querySelector("[data-sentence]");
      if (sentence) sentence.textContent = frame.sentence;
    } else if (stepper.film) {
      // A far jump: the last picture stays, dimmed, until its frames arrive.
      stage.innerHTML = root.querySelector("[data-stage]")?.innerHTML ?? "";
      stage.classList.add("stale");
    }
    if (stepper.film) stepper.fill(page, this.preview ? stepper.film.total : stepper.step);
    this.focus.around(() => {
      morphChildren(root, page);
      root.querySelector("dialog:not([open])")?.showModal();
      followCurrent(root);
    });
    root.setAttribute("aria-busy", this.queue.some(({ action }) => action !== "fetch"));
    if (stepper.film) stepper.fetchIfNeeded();
    if (data.query) this.writeAddress([data.query, this.place(frame)].filter(Boolean).join("&"));
  }

  place(frame) {
    return this.stepper.film && (frame?.place || `step=${this.stepper.step}`);
  }
}

// Shows `data` in `parent`, and returns a function that lets go of the page's keys.
function mountBoard(parent, data, report) {
  const root = parent.querySelector(".board");
  const board = (root.board ??= new Board(root));
  board.update(data, report);
  board.listener ??= (event) => root.isConnected && onPageKey(board, event);
  if (data.isMain) document.addEventListener("keydown", board.listener, true);
  return () => {
    board.stepper.pause();
    document.removeEventListener("keydown", board.listener, true);
  };
}
