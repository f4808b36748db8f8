"use strict";

function valueOf(cell) {
  return "value" in cell.dataset ? Number(cell.dataset.value.replace("inf", "Infinity")) : cell.textContent.trim();
}

function sortBy(header) {
  const table = header.closest("table");
  const sign = header.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of header.parentNode.cells) other.removeAttribute("aria-sort");
  header.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  const rows = [...table.tBodies[0].rows].map((row) => [valueOf(row.cells[header.cellIndex]), row]);
  // Numbers come before text, and empty cells last, in either direction.
  const kind = (value) => (typeof value === "number" ? 0 : value ? 1 : 2);
  rows.sort(([a], [b]) => kind(a) - kind(b) || sign * (a < b ? -1 : a > b ? 1 : 0));
  table.tBodies[0].append(...rows.map(([, row]) => row));
}

// A term is text to find, or a comparison with a column, such as support>100.
function test(term, headers) {
  const parts = term.match(/^(\w+)(<=|>=|<|>|=)(.+)$/);
  const column = parts ? headers.indexOf(parts[1]) : -1;
  if (column < 0) return (row) => row.textContent.toLowerCase().includes(term);
  const bound = Number(parts[3]);
  return (row) => {
    const value = valueOf(row.cells[column]);
    return typeof value === "number" && parts[2].includes(value < bound ? "<" : value > bound ? ">" : "=");
  };
}

function filterBy(input) {
  const table = document.getElementById(input.dataset.table);
  const headers = [...table.tHead.rows[0].cells].map((cell) => cell.textContent.trim().toLowerCase());
  const tests = input.value.toLowerCase().split(/\s+/).filter(Boolean).map((term) => test(term, headers));
  const rows = [...table.tBodies[0].rows];
  for (const row of rows) row.hidden = !tests.every((passes) => passes(row));
  input.nextElementSibling.textContent = `${rows.filter((row) => !row.hidden).length} of ${rows.length} rows`;
}

function copy(button) {
  getSelection().selectAllChildren(button.previousElementSibling);
  button.textContent = document.execCommand("copy") ? "Copied" : "Selected";
  setTimeout(() => (button.textContent = "Copy"), 1500);
}

document.addEventListener("click", ({ target }) => {
  if (target.matches("thead th")) sortBy(target);
  if (target.matches("button.copy")) copy(target);
});
document.addEventListener("keydown", ({ target, key }) => key === "Enter" && target.matches("thead th") && sortBy(target));
document.addEventListener("input", ({ target }) => target.dataset.table && filterBy(target));
