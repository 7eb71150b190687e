// Bring each explorer to life when the reader comes near it. Its answers were computed during the
// build, by publish/explorers.py: no model is computed here.
{
  const folder = document.currentScript.src;
  const load = (name) =>
    new Promise((resolve, reject) => {
      const script = Object.assign(document.createElement("script"), { src: new URL(name, folder) });
      script.onload = () => resolve(script);
      script.onerror = reject;
      document.head.append(script);
    });

  async function embed(box) {
    const [{ chart }] = await Promise.all([load(box.dataset.chart), window.vegaEmbed ?? load("vega-embed.js")]);
    const place = box.querySelector(".explorer-chart");
    const options = { actions: false, renderer: "svg", mode: "vega-lite" };
    const { view } = await vegaEmbed(place, { ...chart, width: place.clientWidth }, options);
    new ResizeObserver(() => place.clientWidth && view.width(place.clientWidth).runAsync()).observe(place);
    return view;
  }

  for (const box of document.querySelectorAll(".explorer")) {
    const sliders = box.querySelectorAll("input");
    const status = box.querySelector("[role='status']");
    let embedding;

    const draw = async () => {
      try {
        const view = await (embedding ??= embed(box));
        sliders.forEach((slider) => view.signal(slider.name, slider.valueAsNumber));
        await view.runAsync();
        status.textContent = "";
        box.classList.add("explorer-live");
      } catch {
        embedding = null;
        status.textContent = "The chart could not be loaded. Check your connection, and move a slider to try again.";
      }
    };

    sliders.forEach((slider) => (slider.disabled = false));
    box.addEventListener("input", ({ target }) => {
      target.nextElementSibling.textContent = target.value;
      draw();
    });
    const near = { rootMargin: "100% 0px" };
    new IntersectionObserver((seen) => seen.some((each) => each.isIntersecting) && draw(), near).observe(box);
  }
}
