// Marks the page when a run has gone on for half a second. Streamlit would start a delayed fade on
// every element at once, which costs a quick run a tenth of its time. See assets/style.css.
let becomingSlow;
new MutationObserver(([{ target }]) => {
  clearTimeout(becomingSlow);
  if (target.dataset.testScriptState === "notRunning") document.body.classList.remove("coorte-slow");
  else becomingSlow = setTimeout(() => document.body.classList.add("coorte-slow"), 500);
}).observe(document.body, { subtree: true, attributeFilter: ["data-test-script-state"] });
