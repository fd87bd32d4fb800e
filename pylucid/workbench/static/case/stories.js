// The form of a witness's story, or of a claim.

import { field, fill, h, select } from "../dom.js";
import { condition, endsOf, group, identifier, input, pairs, quoted, rows, string } from "./controls.js";
import { session } from "./session.js";

const WORDS = [
  ["happened", "This happened"], ["never", "This never happened"], ["always", "This was always so"],
  ["initially", "It began like this"], ["finally", "It ended like this"],
  ["before", "One thing came before another"], ["in_order", "These came in order"],
  ["seen", "These were seen in order, at stated times"],
  ["exactly", "This happened so many times"], ["testimony", "The rows of a table"], ["text", "Lucid text"],
];
const OF_ANY_STORY = ["weight", "clock", "name"];

const spelled = (options) => Object.entries(options).filter(([, text]) => text).map(([key, text]) => `${key}: ${text}`);

/** A time of the case's own, since all of them have a zone or none has. */
const example = () => session.state.text.match(/"(\d{4}-\d\d-\d\d[T ]\d\d:\d\d[^"]*)"/)?.[1] ?? "2024-06-03 14:05";

function instant(written, label, placeholder) {
  const control = string(written, { placeholder });
  const text = () => (/^-?[\d.]+$/.test(control.element.value) ? control.element.value : control.text());
  return { element: field(label, control.element), text };
}

function period(written = "", labels = ["At exactly, or from", "Until"]) {
  const [from, until] = labels.map((label, index) => instant(endsOf(written)[index], label, index ? "" : `such as ${example()}`));
  const text = () => {
    if (until.text() && !from.text()) throw new Error("A period needs its beginning too.");
    return until.text() ? `(${from.text()}, ${until.text()})` : from.text();
  };
  return { element: h("div", { class: "beside" }, from.element, until.element), text };
}

/** Each of these gives the controls of one kind of story, its arguments and its own options. */
function everyday(word, form) {
  const role = ["initially", "finally", "always"].includes(word) ? "state" : "event";
  const captions = word === "before" ? ["First", "Later"] : ["What"];
  const told = captions.map((_, index) => condition(form.conditions?.[index], { role }));
  const times = word === "exactly" && input(form.times ?? 1, { required: true });
  const time = ["happened", "never", "always"].includes(word) && period(form.options?.time);
  return {
    element: [times && field("Times", times), told.map((c, i) => group(captions[i], c)), time?.element],
    arguments: () => [...(times ? [times.value] : []), ...told.map((c) => c.text())],
    options: () => ({ time: time && time.text() }),
  };
}

function inOrder(_, form) {
  const steps = rows(form.conditions ?? [], (terms) => condition(terms), "then", 2);
  return { element: group("One after another", steps), arguments: steps.texts, options: () => ({}) };
}

function seen(_, form) {
  const sightings = rows(form.seen ?? [], (given = {}) => {
    const [what, time] = [condition(given.condition), period(given.time)];
    const text = () => (time.text() ? `(${what.text()}, time: ${time.text()})` : what.text());
    return { element: h("div", {}, what.element, time.element), text };
  }, "then", 1);
  const story = () => `{\n  ${sightings.texts().map((text) => `$, ${text}`).join(",\n  ")}, $\n}`;
  return { element: group("One after another, with anything between", sightings), arguments: () => [story()], options: () => ({}) };
}

function table(_, form) {
  const options = form.word === "testimony" ? form.options : {};
  const file = select(session.state.tables.map((name) => [quoted(name), name]), form.file, { required: true });
  const given = (form.columns ?? []).map(([dimension, tag]) => ({ dimension, tag }));
  const columns = pairs(given, null, "column", 1, (__, name) => {
    const column = string(name, { required: true, "aria-label": "Column" });
    return { element: [h("span", {}, "is in the column"), column.element], text: column.text };
  });
  const time = string(options.time);
  const zone = string(options.timezone, { placeholder: "Europe/Paris" });
  const complete = input(options.complete, { class: "code" });
  return {
    element: [
      field("Table", file, "To offer another, start with: pylucid open CASE --table FILE"),
      group("Columns", columns),
      h("div", { class: "beside" }, field("Column of times", time.element), field("Their zone", zone.element),
        field("It misses no event where", complete, "A condition, or true for all")),
    ],
    arguments: () => [file.value, `[${columns.text()}]`],
    options: () => ({ ...options, time: time.text(), timezone: zone.text(), complete: complete.value }),
  };
}

function text(_, form) {
  const body = h("textarea", { class: "code", rows: 3, required: true, spellcheck: "false" }, form.text);
  const hint = "Observations that follow each other, such as {$, door == open, $}";
  return { element: field("Story", body, hint), arguments: () => [body.value], options: () => ({}) };
}

export function storyForm(item, kind) {
  const form = item?.form ?? { options: {} };
  const name = input(item?.name, { required: true, autofocus: true });
  const details = h("div", { class: "content" });
  let told;
  const update = () => {
    told = ({ in_order: inOrder, seen, testimony: table, text }[word.value] ?? everyday)(word.value, form);
    fill(details, told.element);
  };
  const word = select(WORDS, form.word, { onchange: update });
  const weight = input(form.options.weight, { placeholder: "1", inputmode: "decimal" });
  const clocks = [["", "True time"], ...session.state.clocks.map((clock) => [clock, clock.replace(/^`|`$/g, "")])];
  const clock = select(clocks, form.options.clock);
  update();
  const statement = () => {
    const general = [weight.value.trim(), clock.value, form.options.name];
    const options = spelled({ ...told.options(), ...Object.fromEntries(OF_ANY_STORY.map((key, i) => [key, general[i]])) });
    const inside = [...told.arguments(), ...options].join(", ");
    const body = !["text", "seen"].includes(word.value) ? `${word.value}(${inside})` : options.length ? `(${inside})` : inside;
    const named = name.value.trim();
    return `${kind === "claim" ? `claim ${quoted(named)}` : `observation sequence ${identifier(named)}`} = ${body}`;
  };
  const element = [
    field(kind === "claim" ? "The claim, in words" : "Who or what says so", name),
    field("Kind of story", word), details,
    h("div", { class: "beside" },
      kind !== "claim" && field("Weight", weight, "The chance that it is reliable, from 0 to 1"),
      clocks.length > 1 && field("Clock", clock, "Whose times these are")),
  ];
  return { element, statement };
}
