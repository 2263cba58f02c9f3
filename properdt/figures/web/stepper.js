// A position in a film. Python sends a window of frames, and more when the position nears its edge.

const PLAY_PAUSE_MS = 1400;
const WINDOW_MARGIN = 30;

function unpacked(reel, index) {
  const frame = reel?.frames[index];
  return frame && { ...frame, stage: frame.stage.map((line) => reel.lines[line]).join("\n") };
}

class Stepper {
  film = null;
  step = 1;
  timer = null;

  constructor(board) {
    this.board = board;
  }

  get frame() {
    return this.film && unpacked(this.film, this.step - this.film.first);
  }

  // The position is the browser's own, until Python gives a new cue.
  load({ film, step, cue }) {
    if (cue !== this.cue || (film && !this.film)) {
      this.step = step;
      this.pause();
    }
    this.cue = cue;
    this.film = film;
    this.isFetching = false;
  }

  target(move) {
    const { step } = this;
    const fixed = { first: 1, previous: step - 1, next: step + 1, last: this.film.total };
    const target = fixed[move] ?? this.frame?.jumps[move];
    return target >= 1 && target <= this.film.total && target !== step ? target : null;
  }

  move(move) {
    if (this.film) this.go(this.target(move) ?? this.step);
  }

  go(step) {
    this.step = step;
    this.board.draw();
  }

  fetchIfNeeded() {
    const { first, frames, total } = this.film;
    const last = first + frames.length - 1;
    const isNearEdge =
      (first > 1 && this.step < first + WINDOW_MARGIN) || (last < total && this.step > last - WINDOW_MARGIN);
    if (isNearEdge && !this.isFetching && !this.board.queue.length) {
      this.isFetching = true;
      this.board.send("fetch");
    }
  }

  pause() {
    clearInterval(this.timer);
    this.timer = null;
  }

  toggle() {
    if (this.timer) {
      this.pause();
      return this.board.draw();
    }
    this.timer = setInterval(() => {
      if (this.step + 1 >= this.film.total) this.pause();
      this.move("next");
    }, PLAY_PAUSE_MS);
    this.go(this.target("next") ?? 1);
  }

  // Writes the position into the controls of a page that is about to be shown.
  fill(page, step) {
    const { total } = this.film;
    const count = page.querySelector("[data-count]");
    if (count) count.textContent = `Step ${step} of ${total}`;
    for (const button of page.querySelectorAll("[data-move]")) {
      button.setAttribute("aria-disabled", this.target(button.dataset.move) === null);
    }
    const scrubber = page.querySelector("[data-scrub]");
    scrubber?.setAttribute("max", total);
    scrubber?.setAttribute("value", step);
    if (this.timer) page.querySelector("[data-play]").textContent = "Pause";
  }
}
