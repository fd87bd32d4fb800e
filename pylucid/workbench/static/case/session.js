// The file as the server last gave it, what is typed and not yet saved, and what is only supposed.

import { ask, offer } from "../api.js";
import { banner, button, complain, h } from "../dom.js";

const CONFLICT = 409;
const POLL = 1000;

class Session extends EventTarget {
  state = null;
  /** {text, problem}: typed text that the file does not have. */
  draft = null;
  off = new Set();
  weights = new Map();
  #queue = Promise.resolve();

  on(names, listener) {
    for (const name of names.split(" ")) this.addEventListener(name, listener);
  }

  emit(name, detail) {
    this.dispatchEvent(new CustomEvent(name, { detail }));
  }

  async start() {
    await this.#queued(() => this.#reload());
    addEventListener("beforeunload", (event) => this.draft && event.preventDefault());
    for (;;) {
      await new Promise((resolve) => setTimeout(resolve, POLL));
      await this.#queued(() => this.#watch());
    }
  }

  /** Change the file by a form or the graph. `version` is the one that the user was looking at. */
  change(route, message = {}, version) {
    return this.#queued(async () => {
      if (this.draft) throw new Error("The text has changes that are not saved. Mend or discard them first.");
      this.#take(await ask(route, { ...message, version: version ?? this.state.version }));
    });
  }

  type(text) {
    this.draft = text === this.state.text && !this.draft ? null : { text };
    this.emit("draft");
  }

  save() {
    return this.#queued(async () => {
      const { draft } = this;
      if (!draft) return;
      try {
        const state = await ask("edit", { action: "text", text: draft.text, version: this.state.version });
        if (this.draft === draft) this.draft = null;
        this.#take(state);
      } catch (error) {
        draft.problem = error;
        if (error.status === CONFLICT) this.#conflict();
        this.emit("draft");
      }
    });
  }

  discard() {
    banner();
    this.draft = null;
    return this.#queued(() => this.#reload());
  }

  get isSupposing() {
    return this.off.size + this.weights.size > 0;
  }

  suppose(change) {
    change();
    this.emit("supposed");
  }

  #queued(work) {
    const result = this.#queue.then(work);
    this.#queue = result.catch(() => {});
    return result;
  }

  async #reload() {
    await ask("state").then((state) => this.#take(state), complain);
  }

  async #watch() {
    const stamp = await ask("stamp").catch(complain);
    if (!stamp || JSON.stringify(stamp) === JSON.stringify(this.state?.stamp)) return;
    if (this.state) this.state.stamp = stamp;
    if (this.draft) return this.#conflict();
    banner();
    await this.#reload();
  }

  #conflict() {
    banner(
      h("span", {}, "The file was changed elsewhere, so your text is not saved."),
      button("Download my text", () => offer(new Blob([this.draft?.text]), this.state.name)),
      button("Discard it and load the file", () => this.discard()));
  }

  #take(state) {
    this.state = state;
    const witnesses = new Map(state.items?.filter((i) => i.witness).map(({ witness: w }) => [w.name, w]));
    for (const name of this.off) if (!witnesses.has(name)) this.off.delete(name);
    for (const [name, weight] of this.weights) {
      if ((witnesses.get(name)?.weight ?? weight) === weight) this.weights.delete(name);
    }
    this.emit("state");
  }
}

export const session = new Session();
