// The address bar. This is its only writer, so the history gains no stray entries.

// Browsers ignore or refuse bursts of replaceState.
const ADDRESS_PAUSE_MS = 80;

function addressWriter() {
  const path = location.pathname;
  let timer = null;
  let waiting = null;
  function write(query) {
    waiting = timer ? query : null;
    if (timer || location.pathname !== path || location.search === `?${query}`) return;
    history.replaceState(history.state, "", `${path}?${query}`);
    timer = setTimeout(() => {
      timer = null;
      if (waiting !== null) write(waiting);
    }, ADDRESS_PAUSE_MS);
  }
  return write;
}

// A restarted server has forgotten the workspace, but the address bar has not.
function isStaleSession(session) {
  window.properdtSession ??= session;
  window.properdtConnectionObserver ??= rerunOnReconnect();
  return window.properdtSession !== session;
}

// Streamlit reconnects in silence, so a restart would show only at the next click, and that click would be lost.
// A history event makes it run the page from the address bar at once.
function rerunOnReconnect() {
  const app = document.querySelector("[data-test-connection-state]");
  const observer = new MutationObserver(() => {
    if (app.dataset.testConnectionState === "CONNECTED") window.dispatchEvent(new PopStateEvent("popstate"));
  });
  if (app) observer.observe(app, { attributeFilter: ["data-test-connection-state"] });
  return observer;
}
