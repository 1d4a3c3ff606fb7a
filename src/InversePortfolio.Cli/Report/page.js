const cells = [...document.querySelectorAll("details.code")];
const fold = document.getElementById("fold");
if (cells.length > 0) {
  fold.hidden = false;
  fold.addEventListener("click", () => {
    const show = fold.textContent === "Show code";
    cells.forEach(cell => cell.open = show);
    fold.textContent = show ? "Hide code" : "Show code";
  });
}

// On paper a chart cannot be redrawn nor a table scrolled, so each is scaled to the page from its width on the screen.
addEventListener("beforeprint", () => {
  for (const chart of document.querySelectorAll(".chart")) {
    chart.style.setProperty("--drawn-width", chart.querySelector("svg")?.getAttribute("width") ?? 900);
  }
  for (const rows of document.querySelectorAll(".data-table .rows")) {
    rows.style.setProperty("--drawn-width", rows.scrollWidth > rows.clientWidth ? rows.scrollWidth : 1);
  }
});
