// Drawing the nodes with Mermaid. It sees only blanks of the right size, and never a user's text.

import { mermaid } from "../../mermaid/index.js";
import { fill, h } from "../dom.js";

const LONGEST = 34;
const VALUES_WIDTH = 14;

mermaid.initialize({
  startOnLoad: false,
  securityLevel: "strict",
  maxEdges: 2000,
  maxTextSize: 500_000,
  theme: "base",
  look: "classic",
  themeVariables: { fontFamily: 'ui-monospace, Menlo, Consolas, "Liberation Mono", monospace', fontSize: "13px" },
  flowchart: { useMaxWidth: false, nodeSpacing: 16, rankSpacing: 30, padding: 7, wrappingWidth: 600, minNodeWidth: 0 },
});

let pictures = 0;

/** An operator that stands before or between its inputs needs no `_`. */
export const shortLabel = ({ kind, label }) =>
  (kind === "hole" ? "?" : label.replace(/^(?:_ )?([^\s_]+) ?_$/, "$1").replace(/^rule "(?:[^"\\]|\\.)*"/, "rule"));

const cut = (text, most) => (text.length > most ? `${text.slice(0, most - 1)}…` : text);

function definition(nodes) {
  const ids = new Map(nodes.map((node, index) => [node.key, `n${index}`]));
  const shapes = nodes.map((node) => {
    const width = Math.max(cut(shortLabel(node), LONGEST).length, node.varies ? VALUES_WIDTH : 2);
    const blank = `"${"x".repeat(width)}${node.varies ? "<br>x" : ""}"`;
    return `${ids.get(node.key)}(${blank})`;
  });
  const edges = nodes.flatMap((node) => node.inputs.map(({ key }, index) =>
    `${ids.get(key)} -->${node.inputs.length > 1 ? `|${index + 1}|` : ""} ${ids.get(node.key)}`));
  return ["flowchart TB", ...shapes, ...edges].join("\n");
}

/** The picture, with each node's `element` set. */
export async function picture(nodes) {
  const { svg } = await mermaid.render(`picture${++pictures}`, definition(nodes));
  const drawn = new DOMParser().parseFromString(svg, "text/html").querySelector("svg");
  drawn.setAttribute("role", "listbox");
  drawn.setAttribute("aria-label", "Nodes");
  drawn.removeAttribute("aria-roledescription");
  for (const element of drawn.querySelectorAll("g.node")) {
    const node = nodes[element.id.match(/-n(\d+)-\d+$/)[1]];
    node.element = element;
    node.preview = h("span", { class: "preview" });
    element.classList.add(node.kind);
    const attributes = { role: "option", tabindex: -1, "aria-label": `${node.kind} ${shortLabel(node)}`, "data-key": node.key };
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    const frame = element.querySelector("foreignObject");
    fill(frame, h("div", { class: "face" }, h("b", {}, cut(shortLabel(node), LONGEST)), node.varies && node.preview));
  }
  return drawn;
}

export function preview(node) {
  const brief = node.values.map((value) => ({ true: "T", false: "F" })[value] ?? value.replace(/^"|"$/g, ""));
  fill(node.preview, brief.length ? brief.join(" ") : node.fault && "no value");
}
