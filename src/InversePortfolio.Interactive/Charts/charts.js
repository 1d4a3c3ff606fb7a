// Draws the charts that wait for plotly.js. One with a <picture> shows that instead where plotly has too little room, and on paper.
const plotly = module.exports;
const narrow = matchMedia("(max-width: 840px)");
const touched = matchMedia("(pointer: coarse)");
window.Plotly ??= plotly;
document.head.appendChild(document.createElement("style")).textContent = `
  @media screen and (min-width: 841px) { .chart:has(> .live) > picture { display: none; } }
  @media print, (max-width: 840px) { .chart > picture + .live { display: none; } }`;

window.invportDraw = () => {
  for (const [id, figure] of (window.invportCharts ?? []).splice(0)) {
    const box = document.getElementById(id);
    if (!box) continue;
    if (narrow.matches && box.querySelector("picture")) {
      window.invportCharts.push([id, figure]);
      continue;
    }

    // A finger on a chart scrolls the page.
    figure.layout ??= {};
    if (narrow.matches || touched.matches) figure.layout.dragmode = false;
    if (narrow.matches) figure.config.displayModeBar = false;
    box.querySelectorAll(":scope > img, :scope > .live").forEach(old => old.remove());
    const live = box.appendChild(document.createElement("div"));
    live.className = "live";
    live.style.height = `${figure.layout.height ?? 450}px`;
    plotly.newPlot(live, figure);
  }
};
narrow.addEventListener("change", window.invportDraw);
window.invportDraw();
