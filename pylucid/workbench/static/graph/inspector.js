// The chosen node: its label, what flows into it, and its values.

import { button, field, h, select } from "../dom.js";
import { shortLabel } from "./picture.js";

const NOTHING = "";

const described = (node) => (node.kind === "operator" ? node.text : shortLabel(node));

function labelForm(node, edit) {
  const label = h("input", { class: "code", value: node.kind === "hole" ? "" : node.label, required: true, autocomplete: "off", "data-key": "label" });
  const onsubmit = (event) => {
    event.preventDefault();
    edit({ action: "relabel", key: node.key, label: label.value });
  };
  return h("form", { onsubmit, class: "inline" }, field(node.kind === "variable" ? "Name" : "Label", label), h("button", {}, "Relabel"));
}

function inputForm(node, number, nodes, edit) {
  const sources = nodes.filter(({ kind }) => ["variable", "operator", "value"].includes(kind));
  const current = node.inputs[number].key;
  const choices = [[NOTHING, "nothing"], ...sources.map((source) => [source.key, described(source)])];
  const source = select(choices, sources.some(({ key }) => key === current) ? current : NOTHING, { "data-key": `input ${number}` });
  const onsubmit = (event) => {
    event.preventDefault();
    edit({ action: "connect", source: source.value || null, key: node.key, input: number });
  };
  const connect = h("button", { "aria-label": `Connect input ${number + 1}`, "data-key": `connect ${number}` }, "Connect");
  return h("form", { onsubmit, class: "inline" }, field(`Input ${number + 1}`, source), connect);
}

export function valuesOf(node, along) {
  if (!node.values) return h("p", { class: "empty" }, node.in_function && "Inside a function, the values depend on the call.");
  return [
    node.values.length > 0 && h("table", { "aria-label": "Values" },
      h("tr", {}, h("th", { scope: "row" }, along), node.values.map((_, index) => h("th", {}, node.tags[index]))),
      h("tr", {}, h("th", { scope: "row" }, "value"), node.values.map((value) => h("td", {}, value)))),
    node.fault && h("p", { class: "fault" }, node.fault),
  ];
}

export const controlsOf = (node, nodes, edit) => [
  !["result", "function"].includes(node.kind) && labelForm(node, edit),
  node.inputs.map((_, number) => inputForm(node, number, nodes, edit)),
  !["result", "hole"].includes(node.kind)
    && button("Delete node", () => edit({ action: "delete", key: node.key }), { class: "danger" }),
];
