// The raw records behind a session or a finding.

import { ask, Latest } from "../api.js";
import { badge, button, byId, complain, counted, fill, focusOn, h } from "../dom.js";
import { quotation } from "../history.js";
import { stamp } from "./times.js";

const panel = byId("records");
const reading = new Latest();

export const described = ({ user, address }) => `${user ?? "(no name)"}${address ? ` from ${address}` : ""}`;

export const chipsOf = (session) => [
  session.is_inferred && h("span", { class: "badge gap" }, "inferred"),
  session.is_disputed && h("span", { class: "badge contradiction" }, "disputed"),
];

function facts(item) {
  const told = item.status
    ? { Host: item.host, Time: stamp(item.start), Sources: item.sources.join(", ") }
    : {
      Host: item.host,
      Opened: stamp(item.start) || "not recorded",
      Closed: stamp(item.end) || "not recorded",
      Service: [item.service, item.terminal, item.pid && `process ${item.pid}`].filter(Boolean).join(", "),
    };
  return h("dl", {}, Object.entries(told).map(([name, value]) => value && [h("dt", {}, name), h("dd", {}, value)]));
}

/** `askAbout(session)` puts it in the question. */
export function showRecords(kind, position, askAbout) {
  const opener = document.activeElement.dataset.key;
  const close = () => ((panel.hidden = true), opener && focusOn(opener));
  panel.onkeydown = ({ key }) => key === "Escape" && close();
  return reading.run(async (signal) => {
    const item = await ask("records", { kind, position }, signal);
    fill(panel,
      h("div", { class: "heading" },
        h("h2", {}, item.status ? badge(item.status) : [described(item), " ", chipsOf(item)]),
        !item.status && button("Ask about this", () => askAbout(item), { class: "quiet" }),
        button("×", close, { class: "quiet", "aria-label": "Close the records" })),
      item.reason && h("p", {}, item.reason),
      facts(item),
      h("h3", {}, counted(item.count, "record"), item.count > item.records.length && `, of which the first ${item.records.length}`),
      quotation(item.records));
    panel.hidden = false;
    panel.focus();
  }, complain);
}
