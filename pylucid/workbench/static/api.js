// Asking the server. Every address is relative to the page's, which holds the token.

import { h } from "./dom.js";

export class Refusal extends Error {
  constructor({ message, line, span, excerpt }, status) {
    super(message);
    Object.assign(this, { line, span, excerpt, status });
  }
}

async function request(route, body, signal) {
  const headers = { "content-type": "application/json" };
  const options = body ? { method: "POST", headers, body: JSON.stringify(body) } : {};
  const response = await fetch(route, { ...options, signal }).catch((error) => {
    if (signal?.aborted) throw error;
    throw new Refusal({ message: "The workbench has stopped. Start it again with pylucid open." });
  });
  if (response.ok) return response;
  const isJson = response.headers.get("content-type")?.includes("json");
  throw new Refusal(isJson ? await response.json() : { message: await response.text() }, response.status);
}

export const ask = async (route, body, signal) => (await request(route, body, signal)).json();

/** The items of an answer as they come. Aborting the signal ends the work behind it. */
export async function* lines(route, body, signal) {
  const response = await request(route, body, signal);
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let part; !(part = await reader.read()).done;) {
    const whole = (rest + part.value).split("\n");
    rest = whole.pop();
    for (const item of whole.filter(Boolean).map((line) => JSON.parse(line))) {
      signal?.throwIfAborted();
      if (item.refused) throw new Refusal(item.refused);
      yield item;
    }
  }
}

export function offer(blob, name) {
  const link = h("a", { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export async function download(route, body, signal) {
  const response = await request(route, body, signal);
  const name = decodeURIComponent(response.headers.get("content-disposition").split("''")[1]);
  offer(await response.blob(), name);
  return response.headers;
}

/** Runs one task at a time: starting another, or `cancel`, aborts the one before. */
export class Latest {
  #controller;

  cancel() {
    this.#controller?.abort();
  }

  async run(task, onerror) {
    this.cancel();
    const { signal } = (this.#controller = new AbortController());
    try {
      await task(signal);
    } catch (error) {
      if (!signal.aborted) onerror(error);
    }
  }
}
