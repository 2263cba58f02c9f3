"""All that a page can show. Run as a module, it tours every page where only plain Python is available."""

import sys

# So many frames of a stepper and of a slider are drawn, evenly spread from the first to the last.
_STEPS, _STOPS = 20, 4


def frames_markup(visitor, reel):
    total, count = visitor.view["reels"][reel]["total"], _STEPS if reel == "steps" else _STOPS
    steps = sorted({1 + (total - 1) * index // (count - 1) for index in range(count)})
    parts = []
    while steps:
        batch = visitor.ask("frames", reel=reel, steps=steps)["frames"]
        assert batch["key"] == visitor.key(reel)
        for frame in batch["frames"]:
            for shown in filter(None, (frame, frame["question"])):
                parts += [shown["sentence"], *(batch["lines"][number] for number in shown["stage"])]
        steps = steps[len(batch["frames"]) :]
    return "\n".join(parts)


def whole_markup(visitor):
    """The screen, some frames of each reel, and each tab in turn."""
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

    from properdt.app import PAGES
    from tests.visitor import Visitor

    visitor = Visitor()
    for route in PAGES:
        assert "<h1" in whole_markup(visitor.go(route))
        print(route, len(visitor.tabs), *visitor.view["reels"])


if __name__ == "__main__":
    main()
