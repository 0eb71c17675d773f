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

class Canvas {
  constructor(parent) {
    this.frame = parent.appendChild(document.createElement("figure"));
    this.frame.className = "coorte-chart";
    this.plot = this.frame.appendChild(document.createElement("div"));
    this.queue = Promise.resolve();
    this.resizing = new ResizeObserver(() => this.refresh());
    this.resizing.observe(this.frame);
  }

  show(text) {
    this.text = text;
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
      await this.Plotly.react(this.plot, figure);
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
    this.drawn = undefined;
  }

  close() {
    this.resizing.disconnect();
    this.queue.then(() => this.clear());
  }
}

export default function ({ data, parentElement }) {
  const canvas = (parentElement.coorteCanvas ??= new Canvas(parentElement));
  canvas.show(new TextDecoder().decode(data));
  // Streamlit also runs this for a call that a newer one overtook, while the chart is still there.
  return () => setTimeout(() => canvas.frame.isConnected || canvas.close());
}
