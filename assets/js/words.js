// Translates the words that Streamlit has in English only. See ui/streamlit_words.py.
let words = { texts: {}, labels: {} };
const known = (table, text) => (Object.hasOwn(table, text) ? table[text] : undefined);

function translateTexts(root) {
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  for (let node; (node = walker.nextNode()); ) {
    const text = node.nodeValue.trim().replace(/^You can only select up to .*/, "The list is full: remove one first");
    const ours = known(words.texts, text);
    const isOurs = node.parentElement.closest("[data-key], [data-testid=stVerticalBlock]");
    if (ours && !isOurs && ours !== node.nodeValue) node.nodeValue = ours;
  }
}

// Menus, tooltips, lists and dialogs open outside the page's root, and are translated at once.
function watch(element) {
  if (element.id === "root" || element.nodeType !== Node.ELEMENT_NODE) return;
  translateTexts(element);
  new MutationObserver(() => translateTexts(element)).observe(element, { childList: true, subtree: true });
}
document.body.childNodes.forEach(watch);
new MutationObserver((changes) => changes.forEach((change) => change.addedNodes.forEach(watch)))
  .observe(document.body, { childList: true });

// A label is a known text, or one of Streamlit's openings before a name that is translated already.
function label(text) {
  const [, opening, mark, name] = text.match(/^(Help for|Remove|[^:]+(?=:))(:? )(.*)/s) ?? [];
  const word = (part) => known(words.labels, part) ?? known(words.texts, part);
  return word(text) ?? (word(opening) ? word(opening) + mark + name : text);
}

function translatePage() {
  for (const name of ["aria-label", "placeholder"]) {
    for (const element of document.querySelectorAll(`[${name}]`)) {
      const [shown, last] = [element.getAttribute(name), element[`coorte ${name}`]];
      const english = shown === last?.ours ? last.english : shown;
      const ours = label(english);
      element[`coorte ${name}`] = { english, ours };
      if (ours !== shown) element.setAttribute(name, ours);
    }
  }
  document.querySelectorAll("[data-testid=stConnectionStatus], [role=dialog]").forEach(translateTexts);
  const skip = document.querySelector("[data-testid=stSkipToContent]")?.firstChild;
  if (skip) skip.nodeValue = known(words.texts, "Skip to main content") ?? skip.nodeValue;
}

// The rest can wait until the page is quiet, so that it never holds up a chart.
let waiting;
function translateSoon() {
  clearTimeout(waiting);
  waiting = setTimeout(translatePage, 250);
}
new MutationObserver(translateSoon).observe(document.body, { childList: true, subtree: true });

window.coorte.speak = (given) => {
  words = given;
  translateSoon();
};
