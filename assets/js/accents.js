// A long list has its accents apart from their letters, so that "sao" finds "São". What is typed
// must be read likewise, without rewriting it in the middle of a dead key. Spaces, hyphens and
// apostrophes in it are passed over, so that "olho d agua" finds "Olho d'Água".
const prepared = new WeakSet();
document.addEventListener("focusin", ({ target }) => {
  if (prepared.has(target) || !target.matches("[class*=st-key-search] input")) return;
  prepared.add(target);
  const { get, set } =
    Object.getOwnPropertyDescriptor(target, "value") ??
    Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, "value");
  // Streamlit finds what was typed by comparing with the chosen name, so while that name is still
  // in the field its spaces must stay. So must a first space, or Backspace would remove a choice.
  let isQuery = false;
  Object.defineProperty(target, "value", {
    configurable: true,
    get() {
      const text = get.call(target);
      isQuery ||= text.normalize().length === 1;
      return text.normalize("NFD").replace(/(?!^)[\s'’-]/g, (mark) => (isQuery ? "" : mark));
    },
    set(value) {
      isQuery = String(value).normalize().length === 1;
      set.call(target, value);
    },
  });
});
