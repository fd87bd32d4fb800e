// Moving through the picture by keyboard, and connecting its nodes by dragging.

import { svg } from "../dom.js";

const DRAG = 6;

function neighbour(key, node, nodes) {
  const index = nodes.indexOf(node);
  return {
    ArrowRight: nodes[index + 1],
    ArrowLeft: nodes[index - 1],
    ArrowUp: nodes.find((other) => other.key === node.inputs[0]?.key),
    ArrowDown: nodes.find((other) => other.inputs.some((input) => input.key === node.key)),
    Home: nodes[0],
    End: nodes.at(-1),
  }[key];
}

export function listen(picture, nodes, { choose, open, remove, connect }) {
  const nodeAt = (element) => nodes.find((node) => node.element.contains(element));
  const point = ({ clientX, clientY }) => new DOMPoint(clientX, clientY).matrixTransform(picture.getScreenCTM().inverse());

  picture.addEventListener("focusin", ({ target }) => nodeAt(target) && choose(nodeAt(target)));
  picture.addEventListener("dblclick", ({ target }) => nodeAt(target) && open());
  picture.addEventListener("keydown", (event) => {
    const node = nodeAt(event.target);
    const other = node && neighbour(event.key, node, nodes);
    if (other) other.element.focus();
    else if (node && event.key === "Enter") open();
    else if (node && ["Delete", "Backspace"].includes(event.key)) remove(node);
    else return;
    event.preventDefault();
  });

  picture.addEventListener("pointerdown", (down) => {
    const source = nodeAt(down.target);
    if (!source || down.button !== 0) return;
    const start = point(down);
    const wire = svg("line", { class: "wire", x1: start.x, y1: start.y });
    const drag = new AbortController();
    addEventListener("pointermove", (move) => {
      if (Math.hypot(move.clientX - down.clientX, move.clientY - down.clientY) < DRAG) return;
      wire.setAttribute("x2", point(move).x);
      wire.setAttribute("y2", point(move).y);
      picture.append(wire);
    }, { signal: drag.signal });
    addEventListener("pointerup", (up) => {
      const target = wire.isConnected && nodeAt(up.target);
      drag.abort();
      wire.remove();
      if (target && target !== source) connect(source, target);
    }, { signal: drag.signal });
  });
}
