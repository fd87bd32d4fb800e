"use strict";
const [filter, words, status, matches, table] = [
  "filter", "words", "status", "matches", "subject-table",
].map((id) => document.getElementById(id));
const rows = Array.from(table.tBodies[0].rows, (row) => ({
  row,
  text: Array.from(row.cells, (cell) => cell.textContent).join(" ").toLowerCase(),
}));

function narrow() {
  const wanted = words.value.toLowerCase().split(/\s+/).filter(Boolean);
  let shown = 0;
  for (const { row, text } of rows) {
    const hasStatus = !status.value || row.dataset.status === status.value;
    row.hidden = !(hasStatus && wanted.every((word) => text.includes(word)));
    shown += !row.hidden;
  }
  // The count names the filter, since a printed page does not show the controls.
  const terms = [...wanted.map((word) => `“${word}”`), status.value].filter(Boolean).join(", ");
  const [some, all] = [shown, rows.length].map((count) => count.toLocaleString("en"));
  const things = table.dataset.things ?? "subjects";
  matches.textContent = terms && `Filtered by ${terms}: ${some} of the ${all} ${things} in this table.`;
  table.classList.toggle("filtered", Boolean(terms));
}

filter.addEventListener("input", narrow);
filter.hidden = false;
