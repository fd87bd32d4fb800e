// Making elements. Text only ever becomes a text node, so nothing in a file can become markup.

const UNSEEN = /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}\p{Cs}]/gu;

/** The text, with an escape for each character that would hide or reorder others. */
export const visible = (text) =>
  String(text).replace(UNSEEN, (c) =>
    c === "\n" ? c : `\\u${c.codePointAt(0).toString(16).padStart(4, "0")}`);

function filled(element, properties, children) {
  for (const [key, value] of Object.entries(properties)) {
    if (key.startsWith("on")) element.addEventListener(key.slice(2), value);
    else if (value === true) element.setAttribute(key, "");
    else if (value !== false && value != null) element.setAttribute(key, value);
  }
  return fill(element, children);
}

export function fill(element, ...children) {
  const kept = children.flat(Infinity).filter((child) => child || child === 0);
  element.replaceChildren(...kept.map((child) => (child instanceof Node ? child : visible(child))));
  return element;
}

export const h = (tag, properties = {}, ...children) =>
  filled(document.createElement(tag), properties, children);

export const svg = (tag, properties = {}, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), properties, children);

export const byId = (id) => document.getElementById(id);

export const button = (words, onclick, properties = {}) =>
  h("button", { type: "button", onclick, ...properties }, words);

export const badge = (status) => h("span", { class: `badge ${status}` }, status);

export const field = (label, control, hint) =>
  h("label", { class: "field" }, h("span", {}, label), control, hint && h("small", {}, hint));

/** A list of [value, words] choices. One that is chosen and not listed is added. */
export function select(choices, chosen, properties = {}) {
  const isListed = chosen == null || choices.some(([value]) => value === chosen);
  const options = [...choices, ...(isListed ? [] : [[chosen, chosen]])];
  return h("select", properties, options.map(([value, words]) =>
    h("option", { value, selected: value === chosen }, words)));
}

/** Fill an element again, and put the focus back on the control with the same data-key. */
export function refill(element, ...children) {
  const key = element.contains(document.activeElement) && document.activeElement.dataset.key;
  fill(element, children);
  if (key) focusOn(key);
}

export const byKey = (key) => [...document.querySelectorAll("[data-key]")].find(({ dataset }) => dataset.key === key);

export const focusOn = (key) => byKey(key)?.focus();

/** A form in a dialog, which stays open with the message of whatever `submit` throws. */
export function dialog(title, content, submit, { action = "Save", isForm = true, extras, onclose } = {}) {
  const fault = h("p", { class: "fault", role: "alert", hidden: true });
  const attempt = async (work) => {
    try {
      await work();
      box.close();
    } catch (error) {
      fill(fault, error.message, error.excerpt && h("code", {}, `\nIn: ${error.excerpt}`)).hidden = false;
    }
  };
  const onsubmit = (event) => {
    event.preventDefault();
    attempt(submit);
  };
  const box = h("dialog", { "aria-label": title, onclose: () => (box.remove(), onclose?.()) },
    h("form", { onsubmit },
      h("h2", {}, title),
      h("div", { class: "content" }, content),
      fault,
      h("footer", {},
        h("span", { class: "extras" }, extras?.(attempt)),
        isForm && button("Cancel", () => box.close()),
        h("button", { class: "primary" }, action))));
  document.body.append(box);
  box.showModal();
  return box;
}

/** A message across the top of the page; with no content, none. */
export function banner(...content) {
  fill(byId("banner"), content).hidden = !content.length;
}

export const complain = (error) => banner(h("span", {}, error.message), button("Dismiss", () => banner()));

export function debounced(work, milliseconds) {
  let timer;
  return (...values) => {
    clearTimeout(timer);
    timer = setTimeout(work, milliseconds, ...values);
  };
}

export const counted = (count, thing) => `${count.toLocaleString("en")} ${thing}${count === 1 ? "" : "s"}`;
