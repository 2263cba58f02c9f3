"""One Pyodide for many visits to the site. It runs in a tab of its own, and the other tabs' calls are passed to it.

The engine keeps nothing of a visit, so its answers are the same. test_site.py has the tests of Python's own start.
"""

_ANSWER_CALLS = """async () => {
  const source = await (await fetch(new URL("..", location))).text();
  const home = new DOMParser().parseFromString(source, "text/html");
  const script = home.querySelector("script[src$='main.js']").getAttribute("src");
  const { Python } = await import(new URL(script.replace("main.js", "python.js"), new URL("..", location)));
  const python = new Python(JSON.parse(home.querySelector("#site").textContent), "shared");
  await python.started;

  const channel = new BroadcastChannel("shared Python");
  channel.onmessage = ({ data: { caller, call } }) => {
    if (!call) return;
    const result = call[0] === "start" ? python.started : python.call(...call);
    result.then(
      (value) => channel.postMessage({ caller, reply: { value, memory: python.memory } }),
      (error) => channel.postMessage({ caller, reply: { error: String(error) } }),
    );
  };
}"""

_PASS_CALLS_ON = """{
  class Relay {
    caller = Math.random();
    channel = new BroadcastChannel("shared Python");

    constructor() {
      this.channel.onmessage = ({ data: { caller, reply } }) => {
        if (caller === this.caller) this.onmessage({ data: reply });
      };
    }

    postMessage(call) {
      // A worker holds the lock that its start names, to show that it lives.
      if (call[0] === "start") navigator.locks.request(call[2], () => new Promise(() => {}));
      this.channel.postMessage({ caller: this.caller, call });
    }

    terminate() {
      this.channel.close();
    }
  }

  const OwnWorker = Worker;
  window.Worker = function (address, options) {
    return options.name === "pages" ? new Relay() : new OwnWorker(address, options);
  };
}"""


def share_python(empty_page):
    """Start Python in an empty page, one folder below the site's address, for all later pages of its context."""
    empty_page.evaluate(_ANSWER_CALLS)
    empty_page.context.add_init_script(_PASS_CALLS_ON)
