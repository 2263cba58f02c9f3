// A position in a film. Python sends a window of frames, and more when the position nears its edge.

const PLAY_PAUSE_MS = 1400;
const WINDOW_MARGIN = 30;

function unpacked(reel, frame) {
  return frame && { ...frame, stage: frame.stage.map((line) => reel.lines[line]).join("\n") };
}

class Stepper {
  film = null;
  step = 1;
  timer = null;
  verdict = null;

  constructor(board) {
    this.board = board;
  }

  // The question that stands before this step, until it is answered or skipped.
  get question() {
    return this.verdict === null && this.film?.frames[this.step - this.film.first]?.question;
  }

  get frame() {
    const frame = this.film?.frames[this.step - this.film.first];
    if (!frame) return null;
    const sentence = [this.verdict, frame.sentence].filter(Boolean).join(" ");
    return unpacked(this.film, { ...frame, sentence, ...this.question });
  }

  // The position is the browser's own, until Python gives a new cue.
  load({ film, step, cue }) {
    if (cue !== this.cue || (film && !this.film)) {
      this.step = step;
      this.verdict = null;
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
    if (move === "next" && this.question) this.answer("");
    else if (this.film) this.go(this.target(move) ?? this.step);
  }

  answer(verdict) {
    this.verdict = verdict;
    this.board.draw();
  }

  go(step) {
    if (step !== this.step) this.verdict = step > this.step ? null : "";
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
    for (const [label, verdict] of this.question?.verdicts ?? []) {
      const button = Object.assign(document.createElement("button"), { type: "button", textContent: label });
      button.dataset.verdict = verdict;
      page.querySelector("[data-choices]").append(button);
    }
    const scrubber = page.querySelector("[data-scrub]");
    scrubber?.setAttribute("max", total);
    scrubber?.setAttribute("value", step);
    if (this.timer) page.querySelector("[data-play]").textContent = "Pause";
  }
}
