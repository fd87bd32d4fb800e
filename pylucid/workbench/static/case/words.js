// A statement in plain words, where its form has only what words can say.

import { COMPARISONS, endsOf, RELATIONS } from "./controls.js";

const plain = (text) => text.replace(/^"([^"\\]*)"$|^`([^`\\]*)`$/, "$1$2");

function term({ dimension, is, tag, tags = [tag], comparison, bound, text }) {
  if (text) return /\bx?or\b|\|\|/.test(text) ? `(${text})` : text;
  const test = `${plain(dimension)} ${new Map(RELATIONS).get(is)} ${tags.map(plain).join(", ")}`;
  return bound ? `the time since ${test} ${new Map(COMPARISONS).get(comparison)} ${bound}` : test;
}

const condition = (terms) => terms.map(term).join(" and ");

function period(time) {
  const ends = endsOf(time).map(plain);
  return ends[1] ? `from ${ends.join(" to ")}` : `at ${ends[0]}`;
}

const sighting = ({ condition: terms, time }) => condition(terms) + (time ? `, ${period(time)}` : "");

function story({ word, conditions, seen, times, file, options }) {
  const told = conditions?.map(condition) ?? seen?.map(sighting);
  const opening = {
    happened: "At some point", never: "Never", always: "Always", initially: "At first", finally: "At the end",
    seen: "Seen", before: "In this order", in_order: "In this order", exactly: `Exactly ${times} time${times === "1" ? "" : "s"}`,
  }[word];
  const body = opening ? `${opening}: ${told.join("; then ")}` : file && `The rows of ${plain(file)}`;
  const notes = [
    opening && options.time && period(options.time),
    options.complete && (options.complete === "true" ? "complete" : `complete where ${options.complete}`),
    options.clock && `by the clock ${plain(options.clock)}`,
  ];
  return body && [body, ...notes].filter(Boolean).join(", ");
}

function rule({ word, when, needs, then }) {
  const parts = [
    needs.length > 0 && `it needs that ${condition(needs)}`,
    ...then.map(({ dimension, tag }) => `${plain(dimension)} becomes ${plain(tag)}`),
  ].filter(Boolean);
  const opening = when.length ? `${word === "on" ? "When" : "While"} ${condition(when)}` : "In every step";
  return `${opening}: ${parts.join("; ") || "nothing changes"}`;
}

const dimension = ({ role, names, tags }) => `${names.join(", ")} (${role}): ${tags.join(", ")}`;
const clock = ({ low, high }) => `A clock that is ahead by ${low} to ${high}`;

export const inWords = ({ kind, form }) => form && { story, claim: story, rule, dimension, clock }[kind](form);
