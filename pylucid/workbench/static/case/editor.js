// The text, in CodeMirror, with its faults marked in place.

import {
  basicSetup, Compartment, Decoration, EditorState, EditorView, StateEffect, StateField,
  StreamLanguage, Transaction,
} from "../../codemirror/index.js";
import { button, byId, debounced, fill, h } from "../dom.js";
import { session } from "./session.js";

const KEYWORD = new RegExp(`^(?:${[
  "where end dimension state event rule on while needs claim clock ahead observation sequence",
  "evidential statement if then elseif else fi and or xor not div mod iseod isbod",
  "first second last prelast next prev fby pby whenever n?r?(?:wvr|asa|upon) n?ala",
].join(" ").replaceAll(" ", "|")})$`);

const lucid = StreamLanguage.define({
  languageData: { commentTokens: { line: "//" } },
  startState: () => ({ inComment: false }),
  token(stream, state) {
    if (state.inComment || stream.match("/*")) {
      state.inComment = !stream.match(/.*?\*\//);
      if (state.inComment) stream.skipToEnd();
      return "comment";
    }
    if (stream.match(/\/\/.*/)) return "comment";
    if (stream.match(/"(?:[^"\\]|\\.)*"?|'(?:[^'\\]|\\.)*'?/)) return "string";
    if (stream.match(/\d[\w.]*|(?:true|false|none|bod|eod|INF)\b/)) return "number";
    if (stream.match(/\\\w+/)) return "keyword";
    if (stream.match(/`[^`]*`|[\p{L}_][\p{L}\p{N}_]*/u)) return KEYWORD.test(stream.current()) ? "keyword" : null;
    stream.next();
    return null;
  },
});

function markField() {
  const effect = StateEffect.define();
  const field = StateField.define({
    create: () => Decoration.none,
    update: (marks, change) => change.effects.findLast((e) => e.is(effect))?.value ?? marks.map(change.changes),
    provide: (self) => EditorView.decorations.from(self),
  });
  return { field, set: (marks) => view.dispatch({ effects: effect.of(Decoration.set(marks, true)) }) };
}

const [faults, highlight] = [markField(), markField()];
const mode = new Compartment();
const saveSoon = debounced(() => session.save(), 400);

const view = new EditorView({
  parent: byId("editor"),
  extensions: [
    basicSetup, EditorView.lineWrapping, faults.field, highlight.field, mode.of([]),
    EditorView.contentAttributes.of({ "aria-label": "The file's text" }),
    EditorView.updateListener.of((update) => {
      if (!update.docChanged || update.transactions.some((t) => t.annotation(Transaction.remote))) return;
      session.type(update.state.doc.toString());
      saveSoon();
    }),
  ],
});

/** The server counts characters, and JavaScript their halves. A mark is never empty. */
function range(span) {
  const characters = [...view.state.doc.toString()];
  const [from, to] = span.map((offset) => characters.slice(0, offset).join("").length);
  if (from < to) return [from, to];
  return from < view.state.doc.length && view.state.sliceDoc(from, from + 1) !== "\n" ? [from, from + 1] : [Math.max(from - 1, 0), from];
}

function marked(span, kind, title) {
  const [from, to] = range(span);
  return from < to ? [Decoration.mark({ class: kind, attributes: { title } }).range(from, to)] : [];
}

function goTo(span) {
  view.dispatch({ selection: { anchor: range(span)[0] }, scrollIntoView: true });
  view.focus();
}

function showProblems() {
  const { state, draft } = session;
  if (draft && !draft.problem) return;
  const problem = draft ? draft.problem : state.problem;
  const found = problem ? [[problem, "fault"]] : state.doubts.map((doubt) => [doubt, "doubt"]);
  faults.set(found.flatMap(([{ span, message }, kind]) => (span ? marked(span, `cm-${kind}`, message) : [])));
  fill(byId("problems"), found.map(([{ line, span, message }, kind]) =>
    h("p", { class: kind },
      span && button(`Line ${line}`, () => goTo(span), { class: "link" }),
      h("span", {}, message),
      draft && button("Discard my changes", () => session.discard()))));
}

/** Only what differs is replaced, so that the cursor and the scrolling stay. */
function follow() {
  const { state, draft } = session;
  const [old, text] = [view.state.doc.toString(), state.text.replace(/\r\n?/g, "\n")];
  if (!draft && old !== text) {
    let [from, tail] = [0, 0];
    while (from < old.length && old[from] === text[from]) from++;
    while (tail < Math.min(old.length, text.length) - from && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
    view.dispatch({
      changes: { from, to: old.length - tail, insert: text.slice(from, text.length - tail) },
      annotations: [Transaction.remote.of(true), Transaction.addToHistory.of(false)],
    });
  }
  const language = state.language === "lucid" ? lucid : [];
  view.dispatch({ effects: mode.reconfigure([language, EditorState.readOnly.of(!state.is_writable)]) });
  showProblems();
}

session.on("state", follow);
session.on("draft", showProblems);
session.on("pointed", ({ detail: span }) => highlight.set(span && !session.draft ? marked(span, "cm-pointed") : []));
follow();

export const shown = () => view.requestMeasure();
