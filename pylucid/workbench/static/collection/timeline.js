// The timeline: a lane for the findings and one for each user, on a time axis that zooms.

import { byId, counted, fill, svg } from "../dom.js";
import { stamp, ticks } from "./times.js";

const [LEFT, RIGHT, AXIS, LANE] = [130, 16, 24, 24];
const [SHORTEST, LONGEST] = [2000, 3e13];
const DRAG = 4;

export class Timeline {
  #element = byId("timeline");
  #view;
  #span;

  /** `moved(span)` is told each new window, null for all; `picked(kind, position)` each click. */
  constructor(moved, picked) {
    Object.assign(this, { moved, picked });
    this.#element.addEventListener("wheel", (event) => {
      event.preventDefault();
      if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) this.pan(event.deltaX / this.#width);
      else this.zoom(Math.exp(event.deltaY / 300), this.#share(event));
    });
    this.#element.addEventListener("keydown", (event) => this.#onKey(event));
    this.#element.addEventListener("pointerdown", (event) => this.#onPress(event));
    new ResizeObserver(() => this.draw()).observe(this.#element);
  }

  show(view) {
    this.#view = view;
    this.#span = view.span;
    this.draw();
  }

  zoom(factor, share = 0.5) {
    const [start, end] = this.#span;
    const length = Math.min(Math.max((end - start) * factor, SHORTEST), LONGEST);
    const from = start + (end - start - length) * share;
    this.#move([from, from + length]);
  }

  pan(share) {
    const [start, end] = this.#span;
    this.#move(this.#span.map((instant) => instant + (end - start) * share));
  }

  get #width() {
    return this.#element.clientWidth - LEFT - RIGHT;
  }

  #share({ clientX }) {
    return Math.min(Math.max((clientX - this.#element.getBoundingClientRect().left - LEFT) / this.#width, 0), 1);
  }

  #move(span) {
    this.#span = span;
    this.draw();
    this.moved(span);
  }

  #onKey(event) {
    const act = {
      "+": () => this.zoom(0.5), "=": () => this.zoom(0.5), "-": () => this.zoom(2), 0: () => this.moved(null),
      ArrowLeft: () => this.pan(-0.2), ArrowRight: () => this.pan(0.2),
    }[event.key];
    if (act && !event.ctrlKey && !event.metaKey) event.preventDefault(), act();
  }

  /** A drag moves the window. A click opens a mark, or zooms in on a crowd. */
  #onPress(down) {
    const { kind, position, crowd } = down.target.closest("[data-kind], [data-crowd]")?.dataset ?? {};
    const drag = new AbortController();
    let last = null;
    addEventListener("pointermove", ({ clientX }) => {
      if (last === null && Math.abs(clientX - down.clientX) < DRAG) return;
      this.pan(((last ?? down.clientX) - clientX) / this.#width);
      last = clientX;
    }, { signal: drag.signal });
    addEventListener("pointerup", () => {
      drag.abort();
      if (last === null && kind) this.picked(kind, Number(position));
      else if (last === null && crowd) this.zoom(0.1, this.#share(down));
    }, { signal: drag.signal });
  }

  #x(instant) {
    const [start, end] = this.#span;
    return Math.max(-20, Math.min(((instant - start) / (end - start)) * this.#width, this.#width + 20));
  }

  #mark(kind, { position, first, last, end, status }) {
    const isChosen = this.chosen?.kind === kind && this.chosen.position === position;
    const data = { "data-kind": kind, "data-position": position, class: `mark ${status ?? (end == null ? "unclosed" : "")} ${isChosen ? "chosen" : ""}` };
    const x = this.#x(first);
    if (status) return svg("path", { ...data, d: `M${x} 4l8 8-8 8-8-8z` }, svg("title", {}, `${status}, ${stamp(first)}`));
    const words = `${stamp(first)}${end == null ? "; no closing is recorded" : ` to ${stamp(last)}`}`;
    return svg("rect", { ...data, x, y: 5, width: Math.max(this.#x(last) - x, 6), height: LANE - 10, rx: 3 }, svg("title", {}, words));
  }

  #bins(kind, bins) {
    const [start, end] = this.#view.span;
    const [most, length] = [Math.max(...bins), (end - start) / bins.length];
    return bins.map((count, index) => {
      const [x, height] = [this.#x(start + index * length), 3 + (count / most) * (LANE - 7)];
      const width = Math.max(this.#x(start + (index + 1) * length) - x - 1, 1);
      return count > 0 && svg("rect", { class: `bin ${kind}`, "data-crowd": count, x, y: LANE - 2 - height, width, height },
        svg("title", {}, `${counted(count, kind.slice(0, -1))}; click to zoom in`));
    });
  }

  draw() {
    if (!this.#view) return;
    const lanes = [["findings", this.#view.findings_lane], ...this.#view.lanes.map((lane) => ["sessions", lane])];
    const height = AXIS + Math.max(lanes.length, 4) * LANE + 6;
    const top = (index) => AXIS + index * LANE;
    const short = (name) => (name.length > 15 ? `${name.slice(0, 14)}…` : name);
    fill(this.#element, svg("svg", { width: "100%", height, "aria-hidden": "true" },
      lanes.map(([kind, { name, count }], index) => [
        svg("rect", { class: index % 2 ? "band" : "band even", y: top(index), width: "100%", height: LANE }),
        svg("text", { class: `name ${kind}`, x: 12, y: top(index) + 16 }, short(name), svg("title", {}, `${name}: ${count}`)),
      ]),
      svg("svg", { x: LEFT, width: Math.max(this.#width, 0), height },
        ticks(...this.#span, this.#width / 95).map(([instant, words]) => [
          svg("line", { x1: this.#x(instant), x2: this.#x(instant), y1: 6, y2: height }),
          svg("text", { x: this.#x(instant) + 4, y: 16 }, words),
        ]),
        lanes.map(([kind, { marks, bins }], index) => svg("g", { transform: `translate(0 ${top(index)})` },
          marks ? marks.map((mark) => this.#mark(kind, mark)) : this.#bins(kind, bins))))));
  }
}
