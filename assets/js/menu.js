// What the menu's links lack. See ui/navigation.py.

// On a phone the menu covers the page, and so it closes once a page is chosen. Streamlit closes it
// on a press anywhere else, if the window is that narrow.
document.addEventListener("click", ({ target }) => {
  if (!target.closest?.(".st-key-menu a")) return;
  document.querySelector("[data-testid=stMain]").dispatchEvent(new MouseEvent("mousedown", { bubbles: true }));
});

function markOpenPage() {
  const links = [...document.querySelectorAll(".st-key-menu a")];
  const open = links.findLast((link) => location.pathname.endsWith(`/${link.getAttribute("href")}`)) ?? links[0];
  for (const link of links) link.ariaCurrent = link === open ? "page" : null;
}
markOpenPage();
addEventListener("popstate", markOpenPage);

// Streamlit adds to the history whenever ui/links.py rewrites the address, so that Back would
// seem to do nothing. Only another page is a step.
const pushState = history.pushState.bind(history);
history.pushState = (state, unused, address) => {
  if (new URL(address, location).pathname === location.pathname) history.replaceState(state, unused, address);
  else pushState(state, unused, address);
  markOpenPage();
};
