// Sorts and filters the table on the front page. Without this script the whole table shows.
"use strict";

const form = document.getElementById("filters");
const body = document.querySelector("#table tbody");
const headings = [...document.querySelectorAll("#table th")];
const rows = [...body.rows];

const COLUMNS = new Map([
  ["count", 0], ["graphs", 0], ["v", 1], ["k", 2], ["λ1", 3], ["l1", 3], ["lambda1", 3],
  ["λ2", 4], ["l2", 4], ["lambda2", 4], ["m", 5], ["n", 6],
]);
const WALK_REGULAR = 11;
const CONSTRUCTIONS = 12;

function key(row, column) {
  const cell = row.cells[column];
  return "key" in cell.dataset ? Number(cell.dataset.key) : cell.textContent;
}

// A search term is the first parameters (36,24), a range of v (20-30), a comparison (k<=9),
// or part of a construction's name. c1 does not find c16.
function predicate(term) {
  const comparison = term.match(/^([^<>=]+)([<>]=?|=)(\d+)$/);
  if (comparison && COLUMNS.has(comparison[1])) {
    const [, name, signs, number] = comparison;
    return row => signs.includes("<=>"[1 + Math.sign(key(row, COLUMNS.get(name)) - number)]);
  }
  const range = term.match(/^(\d+)[-–](\d+)$/);
  if (range) return row => range[1] <= key(row, 1) && key(row, 1) <= range[2];
  if (/^\(?\d[-\d,;]*\)?$/.test(term)) {
    const numbers = term.match(/\d+/g).slice(0, 6).map(Number);
    return row => numbers.every((number, i) => key(row, i + 1) === number);
  }
  const whole = /\d$/.test(term);
  return row => key(row, CONSTRUCTIONS).toLowerCase().split(term).slice(1)
    .some(rest => !whole || !/^\d/.test(rest));
}

function filter() {
  const { search, show, walk } = form.elements;
  const text = search.value.normalize("NFKC").toLowerCase()
    .replace(/\s*([,;<>=])\s*/g, "$1").replace(/(?<![<>=]\d*)(?<=\b\d+)\s+(?=\d)/g, ",");
  const tests = text.split(/\s+/).filter(Boolean).map(predicate);
  const found = rows.filter(row => tests.every(test => test(row))
    && (!walk.value || key(row, WALK_REGULAR) === walk.value));
  // A search for a set that has no graph should show that set, not an empty table.
  const chosen = found.filter(row => show.value === "all" || row.classList.contains(show.value));
  const shown = new Set(chosen.length || show.value !== "listed" ? chosen : found);
  for (const row of rows) row.hidden = !shown.has(row);
  document.getElementById("shown").value = `${shown.size} of ${rows.length} rows`;
}

function sort(column) {
  const falling = headings[column].getAttribute("aria-sort") === "ascending";
  for (const heading of headings) heading.removeAttribute("aria-sort");
  headings[column].setAttribute("aria-sort", falling ? "descending" : "ascending");
  const compare = (a, b) =>
    typeof a === "number" ? a - b : a.localeCompare(b, "en", { numeric: true });
  const sign = falling ? -1 : 1;
  body.append(...[...rows].sort((a, b) => sign * compare(key(a, column), key(b, column))));
}

headings.forEach((heading, column) => heading.addEventListener("click", () => sort(column)));
body.addEventListener("click", event => {
  if (!event.target.closest("a") && getSelection().isCollapsed) {
    event.target.closest("tr")?.querySelector("a").click();
  }
});
form.addEventListener("input", filter);
form.addEventListener("submit", event => event.preventDefault());
// On coming back to the page, the browser refills the form after this script has run.
addEventListener("pageshow", filter);
form.hidden = false;
filter();
