// Draws the points that Python computed, with the Vega-Lite that the explorers use.
tradecreditLive.curve = (box, staticFolder) => {
  "use strict";
  const COLORS = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#56B4E9"];
  const DASHES = [[1, 0], [7, 3], [2, 2], [7, 3, 2, 3], [12, 3]];
  let view;

  async function embed({ label, regimes, points, chosen }) {
    if (!window.vegaEmbed) {
      const script = Object.assign(document.createElement("script"), { src: `${staticFolder}vega-embed.js` });
      await new Promise((resolve) => (document.head.appendChild(script).onload = resolve));
    }
    const number = { type: "quantitative", scale: { zero: false, nice: false, padding: 8 } };
    const place = {
      x: { ...number, field: "x", title: "Cycle T (years)", axis: { tickCount: 4 } },
      y: { ...number, field: "y", title: label, axis: { tickCount: 5 } },
    };
    const legend = regimes ? { title: null, orient: "bottom", direction: "vertical", labelLimit: 240 } : null;
    const byRegime = (range) => ({ field: "regime", sort: null, scale: { range }, legend });
    const spec = {
      width: box.clientWidth,
      height: 190,
      autosize: { type: "fit-x", contains: "padding" },
      padding: 8,
      datasets: { points, chosen: [chosen] },
      background: "white",
      config: { aria: false, axis: { labelFontSize: 11, titleFontSize: 12, titleFontWeight: "normal" } },
      layer: [
        {
          data: { name: "points" },
          mark: { type: "line", strokeWidth: 2.5 },
          encoding: { ...place, detail: { field: "piece" }, color: byRegime(COLORS), strokeDash: byRegime(DASHES) },
        },
        { data: { name: "chosen" }, mark: { type: "circle", color: "black", size: 90, opacity: 1 }, encoding: place },
      ],
    };
    const made = (await vegaEmbed(box, spec, { actions: false, renderer: "svg", mode: "vega-lite" })).view;
    box.querySelector("svg").ariaHidden = "true"; // the box has a description of its own
    new ResizeObserver(() => box.clientWidth && made.width(box.clientWidth).runAsync()).observe(box);
    return made;
  }

  return async (curve) => {
    view ??= embed(structuredClone(curve)); // Vega marks the rows that it is given
    await (await view).data("points", curve.points).data("chosen", [curve.chosen]).resize().runAsync();
  };
};
