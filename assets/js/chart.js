// Draws one chart, and redraws it in place. Streamlit calls the default export whenever the
// chart's data or the theme changes. See ui/charts/canvas.py.

let library;

// The address names Plotly's version, so a copy that the browser has kept is always right.
async function fetchLibrary(address) {
  const answer = await fetch(address, { cache: "force-cache" });
  const script = answer.ok ? answer : await fetch(address, { cache: "reload" });
  const copy = URL.createObjectURL(await script.blob());
  await import(copy).finally(() => URL.revokeObjectURL(copy));
  return window.Plotly;
}

function themeOf(element) {
  const style = getComputedStyle(element);
  const [ink, paper, family] = ["text-color", "background-color", "font"].map((name) =>
    style.getPropertyValue(`--st-${name}`).trim(),
  );
  return { ink, paper, family };
}

function template({ ink, paper, family }) {
  const faded = (opacity) => (/^#\w{6}$/.test(ink) ? ink + opacity : ink);
  const [text, rule, faint] = ["c0", "40", "1a"].map(faded);
  const title = (standoff) => ({ font: { size: 13 }, standoff });
  const axis = { gridcolor: faint, zerolinecolor: rule, tickcolor: faint };
  const control = { bgcolor: paper, bordercolor: rule };
  const colorbar = { thickness: 14, outlinewidth: 0 };
  return {
    data: { heatmap: [{ colorbar }] },
    layout: {
      font: { family, color: text, size: 12 },
      paper_bgcolor: paper,
      plot_bgcolor: paper,
      margin: { pad: 7 },
      legend: { valign: "top", font: { color: ink }, title: { font: { size: 12, color: text } } },
      hoverlabel: { ...control, font: { family, color: ink, size: 12 } },
      xaxis: { ...axis, showgrid: false, zeroline: false, title: title(16) },
      yaxis: { ...axis, title: title(20) },
      updatemenudefaults: control,
      sliderdefaults: { bgcolor: text, activebgcolor: ink, bordercolor: paper },
    },
  };
}

// The rings in a map's trace that hold a point: a ray from inside crosses a ring an odd number of times.
function* ringsAround({ x, y }, [atX, atY]) {
  let [ring, inside] = [0, false];
  for (let at = 1; at < x.length; at++) {
    if (x[at] === null) {
      if (inside) yield ring;
      [ring, inside] = [ring + 1, false];
    } else if (x[at - 1] !== null && y[at] > atY !== y[at - 1] > atY) {
      const crossing = x[at] + ((atY - y[at]) * (x[at - 1] - x[at])) / (y[at - 1] - y[at]);
      if (atX < crossing) inside = !inside;
    }
  }
}

// The marker of the area under the pointer. Plotly knows only the nearest one, which near a
// border is often a neighbour's. See ui/charts/maps.py for `meta`.
function areaUnder(plot, { clientX, clientY }) {
  const traces = plot.data?.filter((trace) => trace.meta && trace.visible !== "legendonly");
  if (!traces?.length) return undefined;
  const { xaxis, yaxis } = plot._fullLayout;
  const box = plot.getBoundingClientRect();
  const [left, top] = [clientX - box.left - xaxis._offset, clientY - box.top - yaxis._offset];
  if (left < 0 || top < 0 || left > xaxis._length || top > yaxis._length) return undefined;
  let [found, nearest] = [undefined, Infinity];
  for (const marks of traces.filter((trace) => trace.meta.areas)) {
    const offer = (pointNumber, distance) => {
      if (distance >= nearest) return;
      const [curveNumber, area] = [plot.data.indexOf(marks), marks.meta.areas[pointNumber]];
      [found, nearest] = [{ curveNumber, pointNumber, area }, distance];
    };
    marks.x.forEach((x, at) => {
      const distance = Math.hypot(xaxis.l2p(x) - left, yaxis.l2p(marks.y[at]) - top);
      if (marks.marker.opacity[at] !== 0 && distance < 16) offer(at, distance);
    });
    const fill = traces.find((trace) => trace.meta.rings && trace.name === marks.name);
    const owners = new Set(); // A hole is a second ring of the same area.
    for (const ring of fill ? ringsAround(fill, [xaxis.p2l(left), yaxis.p2l(top)]) : []) {
      if (!owners.delete(fill.meta.rings[ring])) owners.add(fill.meta.rings[ring]);
    }
    owners.forEach((owner) => offer(owner, marks.marker.size / 2));
  }
  return found;
}

class Canvas {
  constructor(parent) {
    this.frame = parent.appendChild(document.createElement("figure"));
    this.frame.className = "coorte-chart";
    this.title = this.frame.appendChild(document.createElement("figcaption"));
    this.plot = this.frame.appendChild(document.createElement("div"));
    this.queue = Promise.resolve();
    this.resizing = new ResizeObserver(() => this.refresh());
    this.resizing.observe(this.frame);
    this.plot.addEventListener("mousemove", (event) => this.point(event));
    this.plot.addEventListener("click", (event) => {
      const found = areaUnder(this.plot, event);
      if (found) this.send("picked", found.area);
    });
  }

  point(event) {
    if (!this.isMap || event.buttons) return;
    const found = areaUnder(this.plot, event);
    this.plot.querySelector(".nsewdrag").style.cursor = found ? "pointer" : "";
    if (found) this.Plotly.Fx.hover(this.plot, [found]);
    else this.Plotly.Fx.unhover(this.plot);
  }

  show(text) {
    if (text === this.text) return this.refresh();
    const { title, figure } = JSON.parse(text);
    this.frame.style.setProperty("--height", `${figure.layout.height}px`);
    [this.text, this.title.textContent] = [text, title];
    this.refresh();
  }

  // Drawings take turns, and each takes the latest data: an old one can never finish last.
  refresh() {
    this.frame.ariaBusy = "true";
    const turn = (this.queue = this.queue.then(async () => {
      await this.draw();
      if (turn === this.queue) this.frame.ariaBusy = "false";
    }));
  }

  async draw() {
    const [theme, width] = [themeOf(this.frame), this.frame.clientWidth];
    const wanted = [this.text, width, ...Object.values(theme)];
    if (!width || wanted.every((part, at) => part === this.drawn?.[at])) return;
    const { figure, alt, source, failure } = JSON.parse(
      this.text.replaceAll('"color":"ink"', `"color":"${theme.ink}"`),
    );
    this.frame.ariaLabel = alt;
    const { height } = figure.layout;
    Object.assign(figure.layout, { width, template: template(theme) });
    try {
      this.Plotly = await (library ??= fetchLibrary(source));
      // Frames outlive an update, and one that is playing would bring back the old numbers.
      if (!this.drawn || this.animated) this.clear();
      this.animated = "frames" in figure;
      const layers = () => this.plot.querySelectorAll(".main-svg");
      layers().forEach((layer) => layer.removeAttribute("viewBox"));
      const isResized = this.drawn && this.drawn[1] !== width;
      await this.Plotly.react(this.plot, figure);
      // A legend whose number of rows has changed can be left over the plot.
      if (isResized) await this.Plotly.redraw(this.plot);
      if (!this.isMap && figure.data?.some((trace) => trace.meta?.areas)) {
        this.isMap = true;
        this.plot.on("plotly_beforehover", () => false);
      }
      // Paper is narrower than the screen, and there is no redrawing for it: let the picture scale.
      layers().forEach((layer) => layer.setAttribute("viewBox", `0 0 ${width} ${height}`));
      this.frame.style.setProperty("--shape", `${width} / ${height}`);
      this.drawn = wanted;
    } catch (error) {
      // The previous numbers must not stay on show as if they were the new ones.
      console.error(error);
      if (!this.Plotly) library = undefined;
      this.clear();
      this.plot.textContent = failure;
    }
  }

  clear() {
    this.Plotly?.purge(this.plot);
    this.plot.replaceChildren();
    this.drawn = this.isMap = undefined;
  }

  close() {
    this.resizing.disconnect();
    this.queue.then(() => this.clear());
  }
}

export default function ({ data, parentElement, setTriggerValue }) {
  const canvas = (parentElement.coorteCanvas ??= new Canvas(parentElement));
  canvas.send = setTriggerValue;
  canvas.show(new TextDecoder().decode(data));
  // Streamlit also runs this for a call that a newer one overtook, while the chart is still there.
  return () => setTimeout(() => canvas.frame.isConnected || canvas.close());
}
