"""All that a page can show. Run as a module, it tours every page where only plain Python is available."""

import sys

# As many frames of each reel as the browser fetches at the start.
_FRAMES = 80


def frames_markup(visitor, reel):
    steps, lines = list(range(1, min(visitor.view["reels"][reel]["total"], _FRAMES) + 1)), []
    while steps:
        batch = visitor.ask("frames", reel=reel, steps=steps)["frames"]
        assert batch["key"] == visitor.key(reel)
        # A batch ends when its time is up, so the lines are listed by frame, each once.
        for frame in batch["frames"]:
            numbers = [*frame["stage"], *(frame["question"]["stage"] if frame["question"] else ())]
            lines += [*(batch["lines"][number] for number in numbers), frame["sentence"]]
        steps = steps[len(batch["frames"]) :]
    return "\n".join(dict.fromkeys(lines))


def whole_markup(visitor):
    """The screen, the frames of each reel, and each tab in turn."""
    parts = [visitor.screen_html, *(frames_markup(visitor, reel) for reel in visitor.view["reels"])]
    return "\n".join([*parts, *(visitor.use(tab).tab_html for tab in visitor.tabs)])


def main():
    import _thread

    def refuse(*arguments, **more):
        raise AssertionError("Threads and processes are unavailable.")

    def audit(event, arguments):
        if event in ("os.fork", "os.forkpty", "os.exec", "os.posix_spawn", "os.system", "subprocess.Popen"):
            refuse()

    sys.addaudithook(audit)
    sys.modules.update(dict.fromkeys(("streamlit", "starlette", "_multiprocessing", "multiprocessing")))
    import threading

    threading.Thread.start = _thread.start_new_thread = refuse

    from properdt.engine.pages import PAGES
    from tests.visitor import Visitor

    visitor = Visitor()
    for route in PAGES:
        assert "<h1" in whole_markup(visitor.go(route))
        print(route, len(visitor.tabs), *visitor.view["reels"])


if __name__ == "__main__":
    main()
