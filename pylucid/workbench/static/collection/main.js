// The page on a collection: one window of time and one search, for the timeline and the lists.

import { ask, download, Latest } from "../api.js";
import { badge, button, byId, complain, counted, debounced, fill, h, refill } from "../dom.js";
import { question } from "./question.js";
import { chipsOf, showRecords } from "./records.js";
import { showSources } from "./sources.js";
import { Timeline } from "./timeline.js";
import { stamp } from "./times.js";

const viewing = new Latest();
const wanted = { span: null, sessions: 0, findings: 0 };
const refreshSoon = debounced(refresh, 120);
const timeline = new Timeline((span) => narrow({ span }), pick);
const summary = await ask("summary", {});
const askAbout = question(summary, pick);

function narrow(change = {}) {
  viewing.cancel();
  Object.assign(wanted, { sessions: 0, findings: 0 }, change);
  refreshSoon();
}

function pick(kind, position) {
  timeline.chosen = { kind, position };
  timeline.draw();
  showRecords(kind, position, askAbout);
}

function pager(kind, { count, from, size }) {
  const turn = (step, words) => button(words, () => ((wanted[kind] = from + step), refresh()),
    { class: "quiet", disabled: from + step < 0 || from + step >= count, "data-key": `${kind} ${words}` });
  return count > size && [h("small", {}, `${from + 1} to ${Math.min(from + size, count)}`), turn(-size, "Earlier"), turn(size, "Later")];
}

function list(kind, page, headers, cells) {
  const row = (item) => {
    const [first, ...rest] = cells(item);
    const opener = button(first || "no time", null, { class: "link", "data-key": `${kind} ${item.position}` });
    return h("tr", { onclick: () => pick(kind, item.position) }, [opener, ...rest].map((cell) => h("td", {}, cell)));
  };
  const isNarrowed = wanted.span || byId("search").value.trim();
  refill(byId(kind),
    h("div", { class: "heading" }, h("h2", {}, counted(page.count, kind.slice(0, -1)), isNarrowed && " in view"), pager(kind, page)),
    page.count > 0 && h("div", { class: "card" }, h("table", {},
      h("thead", {}, h("tr", {}, headers.map((header) => h("th", {}, header)))), h("tbody", {}, page.rows.map(row)))));
}

function refresh() {
  const { span, ...offsets } = wanted;
  const search = { search: byId("search").value, routine: byId("routine").checked };
  viewing.run(async (signal) => {
    const view = await ask("view", { start: span?.[0], end: span?.[1], ...offsets, ...search }, signal);
    timeline.show(view);
    const isTimed = span || view.lanes.length > 0 || view.findings_lane.count > 0;
    fill(byId("window"), isTimed && `${view.span.map(stamp).join(" to ")} UTC`);
    list("findings", view.findings, ["Time (UTC)", "Kind", "What the records show"], (f) => [stamp(f.start), badge(f.status), f.reason]);
    list("sessions", view.sessions, ["Opened (UTC)", "Closed", "User", "From", "Service", "Host"],
      (s) => [stamp(s.start), stamp(s.end) || h("small", {}, "not recorded"), [s.user, " ", chipsOf(s)], s.address, s.service, s.host]);
  }, complain);
}

const { sources, records, unread } = summary.counts;
document.title = `${fill(byId("name"), summary.name).textContent} – pylucid`;
fill(byId("counts"), `${counted(records, "record")} in ${counted(sources, "source")}`,
  unread > 0 && h("span", { class: "unsaved" }, `; ${counted(unread, "file")} that may be evidence could not be read`));
byId("routine-label").hidden = !summary.has_routine;
byId("search").oninput = byId("routine").onchange = () => narrow();
byId("in").onclick = () => timeline.zoom(0.5);
byId("out").onclick = () => timeline.zoom(2);
byId("all").onclick = () => narrow({ span: null });
byId("report").onclick = () => download("report", {}).catch(complain);
byId("sources").onclick = () => showSources(summary);
refresh();
