// What a tab keeps across a reload. The server holds it only while the tab is open.

const STORAGE_KEY = "properdt";

function syncStorage(board, stored) {
  try {
    const kept = JSON.parse(sessionStorage.getItem(STORAGE_KEY)) ?? {};
    if (!window.properdtIsRestored && Object.keys(kept).length) board.send("restore", kept);
    else sessionStorage.setItem(STORAGE_KEY, JSON.stringify({ ...kept, ...stored }));
  } catch (error) {
    console.warn("This browser keeps nothing across a reload.", error);
  }
  window.properdtIsRestored = true;
}
