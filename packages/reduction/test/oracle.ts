// A naive token game that shares no code with the reductions.
import type { Stg, Transition } from '@stgkit/net';

type Marking = Map<string, number>;

const keyOf = (marking: Marking) => [...marking.values()].join();
const start = (stg: Stg): Marking => new Map(stg.places.map((place) => [place.name, place.tokens]));
const enabled = (stg: Stg, marking: Marking) =>
  stg.transitions.filter((t) => t.pre.every(({ place, weight }) => marking.get(place)! >= weight));

function after(marking: Marking, { pre, post }: Transition): Marking {
  const next = new Map(marking);
  for (const { place, weight } of pre) next.set(place, next.get(place)! - weight);
  for (const { place, weight } of post) next.set(place, next.get(place)! + weight);
  return next;
}

/** All markings that the allowed transitions reach, or undefined if there are too many. */
function closure(stg: Stg, from: Marking[], allowed: (t: Transition) => boolean, limit = 5000) {
  const found = new Map(from.map((marking) => [keyOf(marking), marking]));
  for (const marking of found.values()) {
    if (found.size > limit) return undefined;
    for (const t of enabled(stg, marking).filter(allowed)) {
      const next = after(marking, t);
      found.set(keyOf(next), next);
    }
  }
  return [...found.values()];
}

export const isSmall = (stg: Stg) => closure(stg, [start(stg)], () => true, 150) !== undefined;

/** A word that only one of two bounded nets has. Transitions without a letter are invisible. */
export function difference(a: Stg, b: Stg, letterOf: (t: Transition) => string | undefined) {
  const settle = (stg: Stg, from: Marking[]) => closure(stg, from, (t) => !letterOf(t))!;
  const step = (stg: Stg, from: Marking[], letter: string) =>
    settle(
      stg,
      from.flatMap((m) => enabled(stg, m).flatMap((t) => (letterOf(t) === letter ? [after(m, t)] : []))),
    );
  const letters = new Set([...a.transitions, ...b.transitions].flatMap((t) => letterOf(t) ?? []));
  const queue = [{ left: settle(a, [start(a)]), right: settle(b, [start(b)]), word: '' }];
  const seen = new Set<string>();
  for (const { left, right, word } of queue) {
    if (left.length === 0 && right.length === 0) continue;
    if (left.length === 0 || right.length === 0) return word;
    const key = [left, right].map((side) => side.map(keyOf).sort().join(';')).join('|');
    if (seen.has(key)) continue;
    seen.add(key);
    for (const letter of letters) {
      queue.push({ left: step(a, left, letter), right: step(b, right, letter), word: `${word} ${letter}` });
    }
  }
  return undefined;
}

/** Needs a bounded net. */
export const isSafe = (stg: Stg) =>
  closure(stg, [start(stg)], () => true)!.every((marking) => Math.max(0, ...marking.values()) <= 1);

/** Needs a bounded net. */
export const areEverEnabledTogether = (stg: Stg, ids: string[]) =>
  closure(stg, [start(stg)], () => true)!.some(
    (marking) => enabled(stg, marking).filter((t) => ids.includes(t.id)).length === ids.length,
  );
