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
  let given = get.call(target);
  Object.defineProperty(target, "value", {
    configurable: true,
    get() {
      const text = get.call(target);
      return text === given ? text : text.normalize("NFD").replace(/[\s'’`´-]/g, "");
    },
    set: (value) => set.call(target, (given = value)),
  });
});
