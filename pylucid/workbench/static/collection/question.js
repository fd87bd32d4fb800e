// "Was this user logged in then?", with the statements of witnesses.

import { ask, download, Latest, lines } from "../api.js";
import { badge, button, byId, complain, dialog, field, fill, h, select } from "../dom.js";
import { history } from "../history.js";
import { chipsOf, described } from "./records.js";
import { stamp } from "./times.js";

const SAYINGS = [["happened", "logged in at some moment of"], ["always", "logged in throughout"], ["never", "not logged in during"]];
const TIME = "2024-03-05 14:07";

const text = (properties) => h("input", { autocomplete: "off", ...properties });

/** The server reads a time that has no zone on the host's clock. */
function between(from, until, zone) {
  const [first, last] = [from.value.trim(), until.value.trim() || from.value.trim()];
  if (!first && last) throw new Error("A period needs its beginning too.");
  const zoned = (end, hour) => (zone && /^[\d-]+(?:[T ][\d:.,]+)?$/.test(end) ? `${end}${end.includes(":") ? "" : hour}${zone}` : end);
  return [...new Set([zoned(first, " 00:00"), zoned(last, " 23:59")])].join("..");
}

export function question({ hosts, users }, pick) {
  const [user, address] = [text({ list: "users" }), text()];
  const [from, until] = [text({ placeholder: TIME }), text()];
  const host = select([["", "Any"], ...hosts.map(({ name }) => [name, name])]);
  const zones = [...new Set(hosts.map(({ zone }) => zone ?? "UTC"))].join(", ");
  const zoneOf = (chosen) => select([["Z", "UTC, as on this page"], ["", `The host's time (${zones})`]], chosen);
  const zone = zoneOf();
  const [fromRecords, statements, withWitnesses] = [h("div", { role: "status" }), h("div"), h("div", { role: "status" })];
  const [asking, weighing] = [new Latest(), new Latest()];
  let asked;
  let witnesses = [];

  function submit(event) {
    event?.preventDefault();
    const next = { user: user.value.trim(), address: address.value.trim(), host: host.value };
    // A witness spoke of one user's session, and says nothing of another's.
    if (["user", "address", "host"].some((key) => asked?.[key] !== next[key])) witnesses = [];
    asked = next;
    weighing.cancel();
    for (const part of [fromRecords, statements, withWitnesses]) fill(part);
    asking.run(async (signal) => {
      asked.at = between(from, until, zone.value);
      showAnswer(await ask("ask", asked, signal));
      weigh();
    }, (error) => fill(fromRecords, h("p", { class: "fault" }, error.message)));
  }

  function showAnswer({ status, reason, assumptions, sessions, count }) {
    fill(fromRecords,
      h("div", { class: "heading" }, h("h3", {}, "By the records"), badge(status)),
      h("p", {}, reason),
      h("ul", {}, sessions.map((session) => h("li", {},
        button(`${described(session)}, ${stamp(session.first)}`, () => pick("sessions", session.position), { class: "link" }),
        " ", chipsOf(session))), count > sessions.length && h("li", {}, `and ${count - sessions.length} more`)),
      assumptions.length > 0 && h("details", {}, h("summary", {}, "What this assumes"), assumptions.map((words) => h("p", {}, words))));
  }

  function weigh() {
    const remove = (witness) => ((witnesses = witnesses.filter((other) => other !== witness)), weigh());
    fill(statements,
      h("ul", {}, witnesses.map((witness) => h("li", { class: "statement" },
        h("span", {}, h("strong", {}, witness.name), `: ${new Map(SAYINGS).get(witness.word)} ${witness.at.replace("..", " to ")}`,
          witness.weight < 1 && ` (weight ${witness.weight})`),
        button("×", () => remove(witness), { class: "quiet", "aria-label": `Remove ${witness.name}` })))),
      h("div", { class: "heading" },
        button("Add a witness's statement", addWitness, { class: "add", id: "add-witness" }),
        button("Save as a case", () => download("case", { ...asked, witnesses }).catch(complain))));
    weighing.cancel();
    const cancel = button("Cancel the search", () => (weighing.cancel(), fill(withWitnesses)));
    fill(withWitnesses, witnesses.length > 0 && cancel);
    if (witnesses.length) weighing.run(showVerdict, (error) => fill(withWitnesses, h("p", { class: "fault" }, error.message)));
  }

  async function showVerdict(signal) {
    const verdict = {};
    for await (const item of lines("weigh", { ...asked, witnesses }, signal)) {
      if (item.index !== 1) continue;
      const { status, sentence, details } = Object.assign(verdict, item);
      fill(withWitnesses,
        h("div", { class: "heading" }, h("h3", {}, "With the witnesses"), badge(status)),
        [sentence, ...(details?.notes ?? [])].map((words) => h("p", {}, words)),
        details?.histories?.length > 0 && h("details", {}, h("summary", {}, "Histories"), details.histories.map(history)));
      if (details) return weighing.cancel();
    }
  }

  function addWitness() {
    const [name, word, itsZone] = [text({ required: true, autofocus: true }), select(SAYINGS), zoneOf(zone.value)];
    const [start, end] = [text({ required: true, value: from.value, placeholder: TIME }), text({ value: until.value })];
    const weight = text({ type: "number", min: 0, max: 1, step: "any", value: 1, required: true });
    dialog("Add a witness's statement", [
      field("Who says so", name), field("The user was", word),
      h("div", { class: "beside" }, field("At, or from", start), field("Until", end), field("Times are in", itsZone)),
      field("Weight", weight, "The chance that the witness is reliable, from 0 to 1"),
    ], async () => {
      const witness = { name: name.value.trim(), word: word.value, at: between(start, end, itsZone.value), weight: weight.valueAsNumber };
      await ask("ask", { ...asked, at: witness.at });
      witnesses.push(witness);
      weigh();
    }, { action: "Add", onclose: () => byId("add-witness").focus() });
  }

  fill(byId("question"),
    h("form", { class: "content", onsubmit: submit },
      h("h2", {}, "Was this user logged in then?"),
      h("div", { class: "beside" }, field("User", user), field("From the address", address), hosts.length > 1 && field("Host", host)),
      h("div", { class: "beside" }, field("At, or from", from), field("Until", until)),
      h("div", { class: "beside" }, field("Times are in", zone), h("button", { class: "primary" }, "Ask")),
      h("datalist", { id: "users" }, users.map((value) => h("option", { value })))),
    fromRecords, statements, withWitnesses);

  return (session) => {
    [user.value, address.value, until.value] = [session.user ?? "", session.address ?? "", ""];
    host.value = hosts.length > 1 ? session.host : "";
    [from.value, zone.value] = [stamp(session.first), "Z"];
    from.focus();
    submit();
  };
}
