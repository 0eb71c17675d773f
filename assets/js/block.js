// Shows a block of HTML, and reports a click on one of its links. See ui/block.py.
export default function ({ data, parentElement, setTriggerValue }) {
  const block = (parentElement.coorteBlock ??= parentElement.appendChild(document.createElement("div")));
  block.className = "coorte-block";
  if (block.shown !== data.html) block.innerHTML = block.shown = data.html;
  block.onclick = ({ target }) => {
    const link = target.closest("button[value]");
    if (link) setTriggerValue("followed", link.value);
  };
}
