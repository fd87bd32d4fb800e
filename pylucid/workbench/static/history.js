// One history as a table, with a cursor to step through it.

import { button, fill, h } from "./dom.js";

/** Each observation spans the steps that it covers. */
function lane({ name, stretches }, length) {
  const cells = [];
  let at = 0;
  for (const [start, stop, words] of stretches) {
    if (start < at) continue; // a further row of a table, in the same step
    if (start > at) cells.push(h("td", { colspan: start - at }));
    at = stop;
    cells.push(h("td", { colspan: at - start, class: "said", title: words }, h("span", {}, words)));
  }
  return h("tr", { class: "lane" }, h("th", { scope: "row" }, name), cells, at < length && h("td", { colspan: length - at }));
}

function account({ dimensions, steps, stories }, index) {
  const [step, next] = steps.slice(index);
  const changed = dimensions.flatMap((name, i) =>
    (next && next.state[i] !== step.state[i] ? [`${name} becomes ${next.state[i]}`] : []));
  const said = stories.flatMap(({ name, stretches }) => stretches
    .filter(([start, stop]) => start <= index && index < stop)
    .map(([, , words]) => h("li", {}, h("strong", {}, name), ": ", h("code", {}, words))));
  const effect = next ? `: ${changed.join(", ") || "nothing changes"}.` : ".";
  return [
    h("p", {}, h("strong", {}, `Step ${step.number}. `), step.is_last ? "The history ends in this state." : [
      h("code", {}, step.event), step.time && ` at ${step.time}`, effect,
      step.window && step.window !== step.time && ` Its time in this history can be ${step.window}.`,
    ]),
    h("ul", {}, said),
  ];
}

export function history(run) {
  const { caption, dimensions, steps, stories } = run;
  const row = (name, cell, kind) => h("tr", { class: kind }, h("th", { scope: "row" }, name), steps.map((step, index) => {
    const [text, isMarked] = cell(step, steps[index - 1]);
    return h("td", { "data-step": index, class: isMarked && "changed", onclick: () => go(index) }, text);
  }));
  const table = h("table", {},
    row("Step", (step) => [step.number], "numbers"),
    steps.some((step) => step.time) && row("Time", (step) => [step.time], "times"),
    row("Event", (step) => [step.event], "events"),
    dimensions.map((name, i) => row(name, (step, before) => [step.state[i], before && before.state[i] !== step.state[i]])),
    stories.map((story) => lane(story, steps.length)));
  const scroller = h("div", { class: "scroller", tabindex: 0, role: "group", "aria-label": caption }, table);
  const told = h("div", { class: "account", "aria-live": "polite" });
  const slider = h("input", { type: "range", min: 0, max: steps.length - 1, value: 0, "aria-label": "Step", oninput: () => go(slider.valueAsNumber) });

  function go(wanted) {
    const index = (slider.value = Math.max(0, Math.min(wanted, steps.length - 1)));
    for (const cell of table.querySelectorAll(".now")) cell.classList.remove("now");
    const cells = table.querySelectorAll(`[data-step="${index}"]`);
    for (const cell of cells) cell.classList.add("now");
    scroller.scrollLeft = cells[0].offsetLeft - scroller.clientWidth / 2;
    fill(told, account(run, index));
  }

  go(0);
  return h("figure", { class: "history" },
    h("figcaption", {}, caption, run.is_cut && ", of which this is a part"),
    scroller,
    run.notes.length > 0 && h("p", { class: "empty" }, `With ${run.notes.join("; ")}.`),
    h("div", { class: "stepper" },
      button("‹ Back", () => go(slider.valueAsNumber - 1)), slider, button("Next ›", () => go(slider.valueAsNumber + 1))),
    told);
}

/** Raw records, each under its place in its file. */
export const quotation = (records) => h("ul", { class: "quotation" }, records.map(({ place, text, sha256 }) =>
  h("li", {}, h("small", { title: sha256 && `SHA-256 ${sha256}` }, place), h("samp", {}, text))));
