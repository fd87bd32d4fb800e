// The page on a case or a program: its header and its tabs.

import { download } from "../api.js";
import { banner, button, byId, complain, counted, fill, h } from "../dom.js";
import "./parts.js";
import { session } from "./session.js";
import "./verdicts.js";

const tabs = [...byId("tabs").children];
const panelOf = (tab) => tab.getAttribute("aria-controls");
const MODULES = { text: "./editor.js", graph: "../graph/panel.js" };
let current = "parts";
let wasCase = false;

function show(panel = current) {
  const { state } = session;
  // A case that is broken for the moment keeps its layout.
  const isCase = (wasCase = Boolean(state.items) || (wasCase && Boolean(state.problem)));
  current = state.problem && state.language === "lucid" ? "text" : panel;
  document.body.className = isCase ? "case" : state.problem ? "broken" : "program";
  for (const tab of tabs) {
    const id = panelOf(tab);
    const isShown = isCase ? id === current : id === "text" || (id === "graph" && !state.problem);
    tab.setAttribute("aria-selected", id === current);
    tab.tabIndex = id === current ? 0 : -1;
    byId(id).hidden = !isShown;
    if (isShown && MODULES[id]) import(MODULES[id]).then((module) => module.shown());
  }
}

for (const [index, tab] of tabs.entries()) {
  tab.onclick = () => show(panelOf(tab));
  tab.onkeydown = ({ key }) => {
    const step = { ArrowRight: 1, ArrowLeft: tabs.length - 1 }[key];
    const other = step && tabs[(index + step) % tabs.length];
    if (other) other.focus(), other.click();
  };
}

function savedWords({ state, draft }) {
  if (!state.is_writable) return "Read-only. It reloads when the file changes.";
  if (!draft) return "Saved";
  return draft.problem ? "Not saved" : "Saving…";
}

session.on("state draft", () => {
  const { state, draft } = session;
  document.title = `${fill(byId("name"), state.name).textContent} – pylucid`;
  fill(byId("saved"), savedWords(session)).className = draft?.problem ? "unsaved" : "";
  byId("undo").disabled = !state.can_undo || Boolean(draft);
  byId("redo").disabled = !state.can_redo || Boolean(draft);
  byId("undo").hidden = byId("redo").hidden = !state.is_writable;
  byId("lucid").hidden = state.language !== "python";
});
session.on("state", () => show());

for (const move of ["undo", "redo"]) byId(move).onclick = () => session.change(move).catch(complain);

addEventListener("keydown", (event) => {
  const isTyping = event.target.closest("input:not([type=checkbox]), textarea, dialog, .cm-editor");
  if (isTyping || !(event.ctrlKey || event.metaKey)) return;
  const key = event.key.toLowerCase();
  const move = key === "y" || (key === "z" && event.shiftKey) ? "redo" : key === "z" && "undo";
  if (move) event.preventDefault(), byId(move).click();
});

for (const [kind, words] of [["report", "report"], ["certificates", "certificates"], ["lucid", "Lucid text"]]) {
  byId(kind).onclick = async () => {
    const work = new AbortController();
    banner(h("span", {}, `Making the ${words} of the saved case…`), button("Cancel", () => work.abort()));
    try {
      const missing = Number((await download(kind, null, work.signal)).get("x-not-certified"));
      if (missing) throw new Error(`${counted(missing, "claim")} could not be certified; the download says why.`);
      banner();
    } catch (error) {
      work.signal.aborted ? banner() : complain(error);
    }
  };
}

session.start();
