// Draws each explorer from the answers stored in the page. No model is computed here.
document.addEventListener("DOMContentLoaded", () => {
  for (const box of document.querySelectorAll(".explorer")) {
    const spec = JSON.parse(box.querySelector("script").textContent);
    const chart = box.querySelector("div");
    const options = { actions: false, renderer: "svg", mode: "vega-lite" };
    vegaEmbed(chart, { ...spec, width: chart.clientWidth }, options).then(({ view }) => {
      new ResizeObserver(() => view.width(chart.clientWidth).runAsync()).observe(chart);
    });
  }
});
