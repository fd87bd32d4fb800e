// A dialog for one statement: as a form where one can say all of it, and else as text.

import { button, dialog, field, fill, focusOn, h, select } from "../dom.js";
import { changes, condition, group, identifier, input, quoted } from "./controls.js";
import { session } from "./session.js";
import { storyForm } from "./stories.js";

export const nounOf = (kind) => (kind === "story" ? "witness" : kind);

function ruleForm(item) {
  const form = item?.form ?? {};
  const name = input(form.name, { autofocus: true, placeholder: "A locked door does not open." });
  const when = condition(form.when ?? [{}], { least: 0 });
  const needs = condition(form.needs, { least: 0, role: "state" });
  const then = changes(form.then);
  const thenGroup = group("Then", then);
  const onchange = () => (thenGroup.hidden = thenGroup.disabled = word.value === "while");
  const kinds = [["on", "What an event needs or changes"], ["while", "A state that must end by a deadline"]];
  const word = select(kinds, form.word, { onchange });
  onchange();
  const statement = () => {
    const parts = [
      `${word.value} ${when.text() || "true"}`,
      needs.text() && `needs ${needs.text()}`,
      word.value === "on" && then.text() && `then [${then.text()}]`,
    ].filter(Boolean);
    return name.value.trim() ? [`rule ${quoted(name.value.trim())}`, ...parts].join("\n  ") : `rule ${parts.join(" ")}`;
  };
  const element = [
    field("The rule, in words", name, "A verdict that rests on the rule quotes this."),
    field("Kind of rule", word), group("When", when), group("Needs", needs), thenGroup,
  ];
  return { element, statement };
}

function dimensionForm(item) {
  const form = item?.form ?? { names: [], tags: [] };
  const names = input(form.names.join(", "), { required: true, autofocus: true, placeholder: "door" });
  const role = select([["state", "A part of the state"], ["event", "A part of the event"]], form.role);
  const tags = input(form.tags.join(", "), { required: true, placeholder: "shut, open" });
  const words = ({ value }) => value.split(",").map((word) => word.trim()).filter(Boolean);
  const tag = (word) => (/^(?:0|-?[1-9]\d*|true|false)$/.test(word) ? word : quoted(word));
  return {
    element: [field("Name", names), field("Role", role), field("Tags", tags, "All that it can be, with commas between")],
    statement: () => `${role.value} ${words(names).map(identifier).join(", ")} : {${words(tags).map(tag).join(", ")}}`,
  };
}

function clockForm(item) {
  const name = input(item?.name, { required: true, autofocus: true });
  const low = input(item?.form.low ?? "-5 minutes", { required: true });
  const high = input(item?.form.high ?? "5 minutes", { required: true });
  return {
    element: [
      field("Name", name),
      h("div", { class: "beside" }, field("Ahead by at least", low, "Below zero, it is behind"), field("Ahead by at most", high)),
    ],
    statement: () => `clock ${identifier(name.value.trim())} ahead ${low.value} to ${high.value}`,
  };
}

function textForm(text) {
  const area = h("textarea", { class: "code", rows: 6, required: true, autofocus: true, spellcheck: "false" });
  area.value = text;
  return { element: field("Lucid text", area), statement: () => area.value };
}

const FORMS = { rule: ruleForm, dimension: dimensionForm, clock: clockForm, story: storyForm, claim: storyForm };

export function openForm(kind, item) {
  const { version } = session.state;
  const opener = document.activeElement.dataset.key;
  const hasForm = FORMS[kind] && (!item || item.form);
  let form = hasForm ? FORMS[kind](item, kind) : textForm(item?.text ?? "");
  const content = h("div", { class: "content" }, form.element);
  const save = (statement) => session.change("edit", { action: "statement", index: item?.index, statement }, version);
  const asText = ({ target }) => {
    form = textForm(form.statement());
    fill(content, form.element).querySelector("textarea").focus();
    target.remove();
  };
  dialog(`${item ? "Edit" : "Add"} ${nounOf(kind)}`, content, () => save(form.statement()), {
    extras: (attempt) => [
      item && button("Delete", () => attempt(() => save(null)), { class: "danger" }),
      hasForm && button("Edit as text", asText, { class: "quiet" }),
    ],
    onclose: () => opener && focusOn(opener),
  });
}
