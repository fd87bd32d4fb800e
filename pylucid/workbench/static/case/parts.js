// The case as lists: its evidence, its claims and its model.

import { button, byId, byKey, h, refill } from "../dom.js";
import { nounOf, openForm } from "./forms.js";
import { session } from "./session.js";
import { inWords } from "./words.js";

const SECTIONS = [
  ["Evidence", ["story", "clock"], "No witness yet. Add what somebody saw, or what a record shows."],
  ["Claims", ["claim"], "Add a claim to learn whether it must, may or cannot be true."],
  ["Rules", ["rule"], "Add a rule for each thing that an event needs or changes."],
  ["States and events", ["dimension"]],
  ["Definitions", ["definition"]],
];

const kindOf = (item) => (item.is_claim && !item.witness ? "claim" : item.kind);

function switchOf({ name }) {
  const onchange = ({ target }) => session.suppose(() => session.off[target.checked ? "delete" : "add"](name));
  return h("input", { type: "checkbox", role: "switch", onchange, "aria-label": `Believe ${name}`, "data-key": `switch ${name}` });
}

function weightOf({ name, weight }) {
  const onchange = ({ target }) => {
    if (!target.reportValidity()) return;
    const supposed = target.valueAsNumber;
    session.suppose(() => (supposed === weight ? session.weights.delete(name) : session.weights.set(name, supposed)));
  };
  return h("label", { class: "weight" }, "weight", h("input", {
    type: "number", min: 0, max: 1, step: "any", required: true, onchange,
    "aria-label": `Weight of ${name}`, "data-key": `weight ${name}`,
  }));
}

function row(item) {
  const name = item.kind === "rule" ? item.form?.name ?? item.name : item.witness?.name ?? item.name;
  const isTitled = name && !["dimension", "definition"].includes(item.kind);
  const summary = item.kind === "rule" ? item.summary.replace(/^rule (?:"(?:[^"\\]|\\.)*" )?/, "") : item.summary;
  const words = inWords(item);
  const ground = item.witness ? ["conflict", "in the conflict"] : item.kind === "rule" && ["rules", "the verdict rests on this"];
  return h("li", {},
    item.witness && switchOf(item.witness),
    h("div", { class: "told" },
      isTitled && h("strong", {}, name),
      ground && name && h("span", { class: "chip ground", hidden: true, "data-among": ground[0], "data-name": name }, ground[1]),
      kindOf(item) === "story" && !item.witness && h("span", { class: "chip" }, "not in the evidence"),
      words ? h("p", {}, words) : h("code", {}, summary)),
    item.witness && weightOf(item.witness),
    session.state.is_writable && item.index != null && button("Edit", () => openForm(item.kind, item),
      { class: "quiet", "aria-label": `Edit ${name || summary}`, "data-key": `edit ${item.index}` }));
}

function section([title, kinds, empty]) {
  const { items, is_writable } = session.state;
  const listed = items.filter((item) => kinds.includes(kindOf(item)));
  const adders = kinds.map((kind) =>
    button(`Add ${nounOf(kind)}`, () => openForm(kind), { class: "add", "data-key": `add ${kind}` }));
  return (listed.length > 0 || is_writable) && h("section", { "aria-label": title },
    h("div", { class: "heading" }, h("h2", {}, title), is_writable && adders),
    listed.length ? h("ul", { class: "card" }, listed.map(row)) : empty && h("p", { class: "empty" }, empty));
}

function render() {
  const { items, problem } = session.state;
  refill(byId("parts"), items ? SECTIONS.map(section) : problem && h("p", { class: "fault" }, problem.message));
  markSupposed();
  markGrounds();
}

/** In place, so that nothing is taken from under the user's hands. */
function markSupposed() {
  for (const { witness } of session.state.items?.filter((item) => item.witness) ?? []) {
    byKey(`switch ${witness.name}`).checked = !session.off.has(witness.name);
    byKey(`weight ${witness.name}`).value = session.weights.get(witness.name) ?? witness.weight;
  }
}

let grounds;

/** What the open verdict rests on. */
function markGrounds() {
  for (const chip of byId("parts").querySelectorAll(".ground")) chip.hidden = !grounds?.[chip.dataset.among]?.includes(chip.dataset.name);
}

session.on("grounds", ({ detail }) => ((grounds = detail), markGrounds()));
session.on("state", render);
session.on("supposed", markSupposed);
