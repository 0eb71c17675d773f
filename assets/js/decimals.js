// A number field follows the language of the browser's own menus, and not the page's. In English,
// Chromium drops a comma, so that "1,3" becomes 13. A point is understood in every language.
document.addEventListener("beforeinput", (event) => {
  const isDecimalComma = document.documentElement.lang === "pt-BR" && event.data?.includes(",");
  if (!isDecimalComma || event.target.type !== "number") return;
  event.preventDefault();
  document.execCommand("insertText", false, event.data.replaceAll(".", "").replace(",", "."));
});
