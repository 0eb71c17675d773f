// A long list has its accents apart from their letters, so that "sao" finds "São". What is typed
// must be read likewise, without rewriting it in the middle of a dead key.
const prepared = new WeakSet();
document.addEventListener("focusin", ({ target }) => {
  if (prepared.has(target) || !target.matches("[class*=st-key-search] input")) return;
  prepared.add(target);
  const { get, set } =
    Object.getOwnPropertyDescriptor(target, "value") ??
    Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, "value");
  Object.defineProperty(target, "value", {
    configurable: true,
    get: () => get.call(target).normalize("NFD"),
    set: (value) => set.call(target, value),
  });
});
