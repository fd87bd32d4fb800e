// The controls of the forms. Each is {element, text}, where text() spells what it holds in Lucid.

import { button, fill, h, select } from "../dom.js";
import { session } from "./session.js";

const FREE = "…text";
const SINCE = "…since";
const AMONG = "\\in";
export const RELATIONS = [["==", "is"], ["!=", "is not"], [AMONG, "is one of"]];
export const COMPARISONS = [[">=", "is at least"], [">", "is more than"], ["<=", "is at most"], ["<", "is less than"]];

export const quoted = (text) => JSON.stringify(text);

/** Those of a period as it is written, or the one instant. */
export const endsOf = (time) => time.match(/^\(("[^"]*"|[^,()"]+), ?("[^"]*"|[^,()"]+)\)$/)?.slice(1) ?? [time];

export function identifier(name) {
  const isPlain = /^[A-Za-z_]\w*$/.test(name) && name !== "_" && !session.state.keywords.includes(name);
  return isPlain ? name : `\`${name.replace(/[\\`]/g, "\\$&")}\``;
}

export const input = (value, properties = {}) => h("input", { value: value ?? "", autocomplete: "off", ...properties });

const code = (value, label, properties) =>
  input(value, { class: "code", spellcheck: "false", required: true, "aria-label": label, ...properties });

const dimensions = (role) => session.state.dimensions.filter((d) => !role || d.role === role);
const tagsOf = (text) => dimensions().find((d) => d.text === text)?.tags ?? [];

/** Rows that can be added and removed. `make(value)` gives a control. */
export function rows(values, make, adding, least = 0) {
  const controls = [];
  const list = h("div", { class: "rows", "data-least": least });
  const add = (value) => {
    const control = make(value);
    const remove = () => {
      if (controls.length <= least) return;
      controls.splice(controls.indexOf(control), 1);
      line.remove();
      adder.focus();
    };
    const line = h("div", { class: "row" }, control.element, button("×", remove, { class: "quiet", "aria-label": "Remove" }));
    controls.push(control);
    list.append(line);
    return line;
  };
  const adder = button(adding, () => add().querySelector("select, input").focus(), { class: "add" });
  values.forEach((value) => add(value));
  while (controls.length < least) add();
  return { element: h("div", {}, list, adder), texts: () => controls.map((control) => control.text()) };
}

/** In brackets, unless it is a word, a call or in brackets already. */
function bracketed(text) {
  let rest = text.replace(/"(?:[^"\\]|\\.)*"/g, "");
  while (/\([^()]*\)/.test(rest)) rest = rest.replace(/\([^()]*\)/g, "");
  return /^\w*$/.test(rest) ? text : `(${text})`;
}

/** One of a dimension's own tags, or any expression. */
function tag(dimensionText, chosen) {
  const tags = tagsOf(dimensionText);
  const isListed = tags.length > 0 && (chosen == null || tags.some((t) => t.text === chosen));
  const free = code(isListed ? "" : chosen, "Expression");
  const onchange = () => (free.disabled = free.hidden = list.value !== FREE);
  const choices = [...tags.map((t) => [t.text, t.label]), [FREE, "an expression…"]];
  const list = select(choices, isListed ? chosen : FREE, { onchange, "aria-label": "Tag" });
  onchange();
  return {
    element: [list, free],
    chosen: () => (list.value === FREE ? free.value : list.value),
    text: () => (list.value === FREE ? bracketed(free.value) : list.value),
  };
}

/** A list whose choice decides the controls after it. */
function chooser(choices, chosen, label, after) {
  const rest = h("span", { class: "rest" });
  let control;
  const update = (isFirst) => fill(rest, (control = after(list.value, isFirst)).element);
  const list = select(choices, chosen, { onchange: () => update(false), "aria-label": label });
  update(true);
  return { element: [list, rest], text: () => control.text() };
}

const named = (role) => dimensions(role).map((d) => [d.text, d.name]);

function someOf(dimension, chosen = []) {
  const boxes = tagsOf(dimension).map(({ text, label }) => [h("input", { type: "checkbox", value: text, checked: chosen.includes(text) }), label]);
  const text = () => {
    const ticked = boxes.filter(([box]) => box.checked).map(([box]) => box.value);
    if (!ticked.length) throw new Error(`Tick at least one tag of ${dimension}.`);
    return `{${ticked.join(", ")}}`;
  };
  return { element: boxes.map((box) => h("label", { class: "tick" }, box)), text };
}

function test(dimension, term) {
  let last = { chosen: () => term.tag };
  return chooser(RELATIONS, term.is, "Is or is not", (is) => {
    const which = is === AMONG ? someOf(dimension, term.tags) : (last = tag(dimension, last.chosen()));
    return { element: which.element, text: () => `${dimension} ${is} ${which.text()}` };
  });
}

function since(term) {
  const what = chooser(named(), term.dimension ?? named("event")[0][0], "Since what", (d, isFirst) => test(d, isFirst ? term : {}));
  const comparison = select(COMPARISONS, term.comparison, { "aria-label": "Comparison" });
  const bound = code(term.bound, "Duration", { placeholder: "25 minutes" });
  return { element: [what.element, comparison, bound], text: () => `since(${what.text()}) ${comparison.value} ${bound.value}` };
}

function free(term) {
  const text = code(term.text, "Condition as Lucid text");
  const isLoose = () => /\b(?:x?or|[fp]by|n?r?(?:wvr|asa|upon)|n?ala|whenever|where)\b|\|\|/.test(text.value);
  return { element: text, text: () => (isLoose() ? `(${text.value})` : text.value) };
}

function term(given = {}, role) {
  const choices = [...named("event"), ...named("state"), [SINCE, "the time since…"], [FREE, "Lucid text…"]];
  const chosen = given.text ? FREE : given.bound ? SINCE : given.dimension ?? named(role)[0]?.[0];
  return chooser(choices, chosen, "Dimension", (choice, isFirst) => {
    const start = isFirst ? given : {};
    return choice === FREE ? free(start) : choice === SINCE ? since(start) : test(choice, start);
  });
}

/** Tests that all hold. `role` says which kind of dimension a new one starts with. */
export function condition(terms = [], { least = 1, role = "event" } = {}) {
  const list = rows(terms, (given) => term(given, role), least ? "and" : "condition", least);
  return { element: list.element, text: () => list.texts().join(" and ") };
}

/** The pairs of a context: `value(dimension, given)` gives the control after each dimension. */
export function pairs(given, role, adding, least, value) {
  const list = rows(given, (pair = {}) =>
    chooser(named(role), pair.dimension, "Dimension", (dimension, isFirst) => {
      const control = value(dimension, isFirst ? pair.tag : undefined);
      return { element: control.element, text: () => `${dimension}:${control.text()}` };
    }), adding, least);
  return { element: list.element, text: () => list.texts().join(", ") };
}

export const changes = (given = []) => pairs(given, "state", "change", 0, (dimension, chosen) => {
  const which = tag(dimension, chosen);
  return { element: [h("span", {}, "becomes"), which.element], text: which.text };
});

export const group = (legend, control) => h("fieldset", {}, h("legend", {}, legend), control.element);

/** A string is shown without its quotes. Anything else is shown, and kept, as it was written. */
export function string(written, properties) {
  const shown = /^"[^"\\]*"$/.test(written ?? "") ? written.slice(1, -1) : written ?? "";
  const element = input(shown, properties);
  const text = () => (element.value === shown ? written ?? "" : element.value.trim() && quoted(element.value.trim()));
  return { element, text };
}
