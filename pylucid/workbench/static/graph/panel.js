// The data-flow graph. Each edit is sent as an edit of the text, and the graph is drawn from that.

import { Latest, lines } from "../api.js";
import { session } from "../case/session.js";
import { button, byId, dialog, field, fill, focusOn, h, refill, select } from "../dom.js";
import { listen } from "./gestures.js";
import { controlsOf, valuesOf } from "./inspector.js";
import { picture, preview } from "./picture.js";

const LABELS = "+ - * / == != < > and or not fby wvr asa upon first next prev".split(" ");
const LEAST_FIT = 0.85;

const panel = byId("graph");
const drawing = new Latest();
const [choices, fault, controls, values] = ["choices", "fault", "controls", "values"].map((kind) => h("div", { class: kind }));
const canvas = h("div", { class: "canvas" });
const statement = h("pre", { class: "statement" });
const label = h("input", { class: "code", list: "labels", required: true, autocomplete: "off", placeholder: "+, fby, 42, f(_)" });
const adder = h("form", { class: "inline", onsubmit: add }, field("New node", label), h("button", {}, "Add node"),
  h("datalist", { id: "labels" }, [...LABELS, "if _ then _ else _ fi"].map((value) => h("option", { value }))));
const zooms = [["−", "Zoom out", 0.8], ["+", "Zoom in", 1.25]].map(([sign, words, factor]) =>
  button(sign, () => zoom(scale * factor), { "aria-label": words }));
fault.setAttribute("role", "alert");
fill(panel, h("div", { class: "toolbar" }, choices, adder, h("span", { class: "zoom" }, zooms)), canvas,
  h("div", { class: "inspector", role: "group", "aria-label": "The chosen node" }, fault, controls, values, statement));

let graph = { nodes: [] };
let drawnFor, chosen, wanted = {}, scale = 1;

async function edit(message) {
  try {
    await session.change("edit", message, graph.version);
    return true;
  } catch (error) {
    fill(fault, error.message);
    return false;
  }
}

async function add(event) {
  event.preventDefault();
  if (await edit({ action: "add", label: label.value })) [label.value, chosen] = ["", { span: [Infinity] }];
}

function connect(source, target) {
  const user = target.inputs.length ? target : graph.nodes.find((node) => node.inputs.some(({ key }) => key === target.key));
  const kinds = user?.inputs.map(({ key }) => graph.nodes.find((node) => node.key === key).kind) ?? [];
  const into = (input) => edit({ action: "connect", source: source.key, key: user.key, input });
  if (user !== target) return into(user.inputs.findIndex(({ key }) => key === target.key));
  if (kinds.length === 1 || kinds.includes("hole")) return into(Math.max(kinds.indexOf("hole"), 0));
  const which = select(user.inputs.map(({ text }, index) => [String(index), `${index + 1}: ${text}`]));
  return dialog("Connect", field("In place of input", which), () => into(Number(which.value)), { action: "Connect" });
}

function choose(node) {
  chosen = node;
  for (const other of graph.nodes) {
    other.element.setAttribute("aria-selected", other === node);
    other.element.setAttribute("tabindex", other === node ? 0 : -1);
  }
  refill(controls, session.state.is_writable && controlsOf(node, graph.nodes, edit));
  fill(values, valuesOf(node, graph.along));
  session.emit("pointed", session.state.language === "lucid" && node.span);
}

function zoom(factor) {
  const drawn = canvas.firstChild;
  scale = Math.max(0.2, Math.min(factor, 3));
  for (const side of ["width", "height"]) drawn?.setAttribute(side, drawn.viewBox.baseVal[side] * scale);
}

function chooser(words, key, options) {
  const onchange = ({ target }) => ((wanted[key] = target.value), key === "subject" && (chosen = null), draw());
  return options.length > 1 && field(words, select(options.map((name) => [name, name]), graph[key], { onchange, "data-key": key }));
}

async function present(next, signal) {
  const drawn = await picture(next.nodes);
  signal.throwIfAborted();
  const hadFocus = canvas.contains(document.activeElement);
  graph = next;
  refill(choices, chooser("Graph of", "subject", graph.subjects), chooser("Values along", "along", graph.dimensions));
  fill(statement, session.state.items && graph.text);
  fill(canvas, drawn);
  const { width, height } = drawn.viewBox.baseVal;
  zoom(Math.max(LEAST_FIT, Math.min(1.15, (canvas.clientWidth - 32) / width, (canvas.clientHeight - 32) / height)));
  const open = () => focusOn(controls.querySelector("[data-key]")?.dataset.key ?? "");
  listen(drawn, graph.nodes, { choose, open, connect, remove: ({ key }) => edit({ action: "delete", key }) });
  // The text has moved, so the node that was chosen is known only by where it began.
  const distance = (node) => Math.abs(Math.min(chosen.span[0], 1e9) - node.span[0]) + (node.kind === chosen.kind ? 0 : 0.5);
  const candidates = chosen?.span[0] === Infinity ? graph.nodes.filter((node) => node.inputs.length) : graph.nodes;
  const nearest = chosen && candidates.toSorted((a, b) => distance(a) - distance(b))[0];
  choose(nearest ?? graph.nodes.find((node) => node.kind === "result") ?? graph.nodes[0]);
  if (hadFocus) chosen.element.focus();
  else chosen.element.scrollIntoView({ block: "nearest", inline: "nearest" });
}

function draw() {
  const { version, is_writable } = (drawnFor = session.state);
  adder.hidden = !is_writable;
  fill(fault);
  panel.setAttribute("aria-busy", true);
  drawing.run(async (signal) => {
    for await (const item of lines("graph", wanted, signal)) {
      if (item.nodes?.length === 0) throw new Error("There is nothing to draw yet.");
      if (item.nodes) {
        await present({ ...item, version }, signal);
        panel.setAttribute("aria-busy", false);
        continue;
      }
      const node = Object.assign(graph.nodes.find(({ key }) => key === item.key), item);
      preview(node);
      if (node === chosen) fill(values, valuesOf(node, graph.along));
    }
  }, (error) => {
    for (const part of [canvas, controls, values, statement]) fill(part);
    fill(fault, error.message);
    panel.setAttribute("aria-busy", false);
  });
}

export function shown() {
  if (drawnFor !== session.state) draw();
}
