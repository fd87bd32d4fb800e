// What was read, what was not, and what the examination assumes.

import { counted, dialog, h } from "../dom.js";

export function showSources({ sources, unread, notes, counts }) {
  const part = (title, items) => items.length > 0 && h("section", {}, h("h3", {}, title), h("ul", { class: "files" }, items));
  const cut = counts.sources > sources.length ? `, of which the first ${sources.length}` : "";
  dialog("Sources and notes", [
    part(counted(counts.sources, "source") + cut, sources.map(({ path, kind, records, period, sha256, notes: remarks }) =>
      h("li", {}, h("strong", {}, path), ` ${kind}, ${counted(records, "record")}`, period && `, ${period} UTC`,
        sha256 && h("code", {}, `SHA-256 ${sha256}`), remarks.map((words) => h("p", {}, words))))),
    part("Not read, and may be evidence", unread.map(({ path, reason }) => h("li", {}, h("strong", {}, path), ` ${reason}`))),
    part("Notes and assumptions", notes.map((words) => h("li", {}, words))),
    counts.skipped > 0 && h("small", {}, `${counted(counts.skipped, "file")} skipped in all; pylucid examine --all lists them.`),
  ], () => {}, { action: "Close", isForm: false });
}
