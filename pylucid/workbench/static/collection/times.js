// Instants, which are milliseconds since 1970 and are always shown in UTC.

const [SECOND, MINUTE, HOUR, DAY] = [1e3, 6e4, 36e5, 864e5];
const STEPS = [
  ...[1, 2, 5, 15, 30].flatMap((n) => [n * SECOND, n * MINUTE]),
  ...[1, 3, 6, 12].map((n) => n * HOUR),
  ...[1, 2, 7, 14, 30, 91, 365, 1826, 7305, 36525].map((n) => n * DAY),
].sort((a, b) => a - b);

export const stamp = (instant) => (instant == null ? "" : new Date(instant).toISOString().slice(0, 19).replace("T", " "));

/** At most so many round instants between two, each with its words. */
export function ticks(start, end, most) {
  const step = STEPS.find((candidate) => (end - start) / candidate <= most) ?? (end - start) / most;
  const found = [];
  for (let instant = Math.ceil(start / step) * step; instant <= end; instant += step) {
    const [day, time] = stamp(instant).split(" ");
    found.push([instant, instant % DAY === 0 || step >= DAY ? day : time.slice(0, step < MINUTE ? 8 : 5)]);
  }
  return found;
}
