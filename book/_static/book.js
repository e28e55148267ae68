// Search results quote their pages by fetching them, which a browser forbids under file://.
if (location.protocol === "file:") DOCUMENTATION_OPTIONS.SHOW_SEARCH_SUMMARY = false;

// Phones hide scroll bars, so a table that is wider than the page says so in words.
addEventListener("DOMContentLoaded", () => {
  for (const table of document.querySelectorAll("article table")) {
    const box = table.closest(".rg-table, .pst-scrollable-table-container");
    if (!box) continue;
    const sign = document.createElement("p");
    sign.className = "scroll-sign";
    sign.textContent = "Scroll sideways for more columns →";
    box.before(sign);
    const update = () => {
      sign.hidden = box.scrollWidth <= box.clientWidth + 1;
      box.classList.toggle("cut-off", box.scrollWidth - box.scrollLeft > box.clientWidth + 2);
    };
    const observer = new ResizeObserver(update);
    for (const part of [box, table]) observer.observe(part);
    box.addEventListener("scroll", update);
  }
});
