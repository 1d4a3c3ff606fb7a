// On a narrow screen the contents stay folded, or they would push the answer off it.
document.getElementById("contents").open = matchMedia("(min-width: 1220px)").matches;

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

// A link to another page is turned on only if the folder's list has that page.
addEventListener("load", () => {
  const pages = getComputedStyle(document.documentElement).getPropertyValue("--pages").trim().slice(1, -1).split(" ");
  for (const link of document.querySelectorAll("a[data-page]")) {
    const page = link.dataset.page.split("#")[0];
    if (pages.some(listed => listed === page || decodeURIComponent(listed) === page)) {
      Object.assign(link, { href: link.dataset.page, hidden: false });
    }
  }
});

// On paper a table cannot be scrolled, so a wide one is scaled to the page from its width on the screen.
addEventListener("beforeprint", () => {
  for (const table of document.querySelectorAll(".rows > table")) {
    table.style.setProperty("--drawn-width", table.offsetWidth);
  }
});
