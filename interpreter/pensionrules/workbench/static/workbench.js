// What must happen in the browser: moving about the law by keyboard, and noticing a lost server.

// The page is drawn before it is connected, and the server's first messages set its fields. They
// would wipe out anything typed in the meantime, so the page is locked until the last of them.
document.documentElement.inert = true;

function unlockPage() {
  document.documentElement.inert = false;
}

addEventListener("DOMContentLoaded", () => {
  // The table of the law is one stop for Tab, and the arrow keys move within it.
  let current = null;
  const buttons = (within) => [...within.querySelectorAll("button[data-rule]")];
  const table = () => document.querySelector("#law-table");

  function markCurrent() {
    const all = table() ? buttons(table()) : [];
    const ofRule = all.filter((each) => each.dataset.rule === current?.dataset.rule);
    const same = ofRule.find((each) => each.dataset.tiers === current.dataset.tiers);
    const found = same ?? ofRule[0] ?? all[0];
    for (const each of all) each.tabIndex = each === found ? 0 : -1;
    return found;
  }

  addEventListener("focusin", (event) => {
    if (!event.target.matches?.("#law-table button")) return;
    current = event.target;
    markCurrent();
  });

  addEventListener("keydown", (event) => {
    if (event.key === "ArrowDown" && event.target.matches("#law-search")) {
      event.preventDefault();
      buttons(table())[0]?.focus();
    }
    if (!event.target.matches("#law-table button") || event.altKey || event.metaKey) return;
    const rows = [...table().querySelectorAll("tr")].map(buttons).filter((row) => row.length);
    const down = rows.findIndex((row) => row.includes(event.target));
    const across = rows[down].indexOf(event.target);
    const steps = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };
    if (!(event.key in steps)) return;
    event.preventDefault();
    const row = rows[down + steps[event.key][0]];
    row?.[Math.min(across + steps[event.key][1], row.length - 1)]?.focus();
  });

  // The table is drawn again after each amendment, and its cell gets the focus back.
  let lastFocused = null;
  addEventListener("focusin", (event) => {
    if (!event.target.closest?.(".q-dialog")) lastFocused = event.target;
  });
  new MutationObserver(() => {
    if (!table() || document.querySelector(".q-dialog")) return;
    const isRedrawn = !table().querySelector("[tabindex='0']");
    const isLost = lastFocused === current && document.activeElement === document.body;
    if (isRedrawn || (isLost && current && !current.isConnected)) {
      const found = markCurrent();
      if (isLost && current) found?.focus({ preventScroll: true });
    }
  }).observe(document.body, { childList: true, subtree: true });

  // With no server, nothing typed could be saved and no figure could be kept up to date.
  const warning = document.getElementById("popup");
  warning.children[0].textContent = "The workbench is not answering.";
  warning.children[1].textContent =
    'Your bill is in its folder. If "pension serve" has stopped, run it again and open its new address.';
  new MutationObserver(() => {
    const isAway = warning.ariaHidden === "false";
    document.getElementById("app").inert = isAway;
    document.body.classList.toggle("away", isAway);
  }).observe(warning, { attributeFilter: ["aria-hidden"] });
});
