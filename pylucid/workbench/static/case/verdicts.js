// The verdicts. None is ever shown for any case but the one that the page now has.

import { Latest, lines } from "../api.js";
import { badge, button, byId, counted, fill, h, refill } from "../dom.js";
import { history, quotation } from "../history.js";
import { session } from "./session.js";

const search = new Latest();
const head = h("div", { class: "heading" });
const notices = h("div");
const list = h("ul", { class: "verdicts" });
fill(byId("verdicts"), head, notices, list);

let found = [];
let isSearching = false;
let fault = null;
let opened;

function start() {
  found = found.map(({ name }) => ({ name }));
  fault = session.state.problem?.message;
  isSearching = Boolean(session.state.items);
  if (!isSearching) return search.cancel(), (found = []), render();
  render();
  const supposed = { off: [...session.off], weights: Object.fromEntries(session.weights) };
  search.run(async (signal) => {
    for await (const { names, index, ...news } of lines("verdicts", supposed, signal)) {
      if (names) found = names.map((name) => ({ name }));
      else Object.assign(found[index], news);
      if (names && !names.includes(opened) && opened !== null) opened = names[Math.min(1, names.length - 1)];
      render();
    }
    stop();
  }, (error) => stop(error.message));
}

function stop(message) {
  search.cancel();
  [isSearching, fault] = [false, message];
  render();
}

function details(verdict) {
  const { notes = [], rows = [], row_count, histories = [] } = verdict.details;
  const cut = row_count > rows.length ? `, of which these are the first ${rows.length}` : "";
  verdict.element ??= h("div", {},
    notes.map((note) => h("p", {}, note)),
    rows.length > 0 && [h("p", {}, `It rests on ${counted(row_count, "row")}${cut}:`), quotation(rows)],
    histories.map(history));
  return verdict.element;
}

function entry(verdict, index) {
  const isOpen = verdict.name === opened;
  const status = index === 0 && verdict.status === "necessary" ? "consistent" : verdict.status;
  const toggle = () => ((opened = isOpen ? null : verdict.name), render());
  return h("li", { class: `card ${isOpen ? "open" : ""}` },
    button([h("strong", {}, verdict.name), badge(status ?? (isSearching ? "searching" : "untested"))], toggle,
      { "aria-expanded": String(isOpen), "data-key": `verdict ${index}` }),
    isOpen && verdict.status && h("div", { class: "details" },
      h("p", { class: "sentence" }, verdict.sentence),
      verdict.details ? details(verdict) : isSearching && h("p", { class: "empty" }, "Finding out why…")));
}

function supposition() {
  const told = [
    ...[...session.off].map((name) => `without ${name}`),
    ...[...session.weights].map(([name, weight]) => `with ${name} at ${weight}`),
  ];
  const reset = () => session.suppose(() => (session.off.clear(), session.weights.clear()));
  return h("p", { class: "notice" },
    h("span", {}, h("strong", {}, "What if: "), `${told.join(", ")}. The file and the downloads stay as saved.`),
    button("Reset", reset));
}

function render() {
  const isCut = found.some((verdict) => !verdict.details);
  refill(head, h("h2", {}, "Verdicts"), isSearching
    ? button("Cancel the search", () => stop(), { "data-key": "search" })
    : isCut && button("Test again", start, { "data-key": "search" }));
  fill(notices,
    session.draft && h("p", { class: "notice" }, "These verdicts are of the saved text, without your last changes."),
    session.isSupposing && supposition(),
    session.state.doubts.map(({ line, message }) => h("p", { class: "notice" }, `Line ${line}: ${message}`)),
    found.findLast((verdict) => verdict.doubts)?.doubts.map((doubt) => h("p", { class: "notice" }, doubt)),
    fault && h("p", { class: "fault" }, fault));
  list.setAttribute("aria-busy", isSearching);
  refill(list, found.map(entry));
  session.emit("grounds", found.find(({ name }) => name === opened)?.details);
}

session.on("state supposed", start);
session.on("draft", render);
