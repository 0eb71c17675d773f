// On a phone the menu covers the page, and so it closes once a page is chosen. Streamlit closes it
// on a press anywhere else, if the window is that narrow. See ui/navigation.py.
document.addEventListener("click", ({ target }) => {
  if (!target.closest?.(".st-key-menu a")) return;
  document.querySelector("[data-testid=stMain]").dispatchEvent(new MouseEvent("mousedown", { bubbles: true }));
});
