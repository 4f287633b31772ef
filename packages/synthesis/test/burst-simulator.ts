// Plays a written burst-mode machine against the token game of a net. It shares no code with the translation.
import type { Stg } from '@stgkit/net';

function parse(text: string) {
  const lines = text
    .split('\n')
    .filter(Boolean)
    .map((line) => line.split(' '));
  const declared = lines.filter(([word]) => word === 'input' || word === 'output');
  const arcs = lines.slice(declared.length).map(([from, to, ...words]) => {
    const burst = words.slice(0, words.indexOf('|'));
    return {
      from,
      to,
      conditions: burst.filter((word) => word.startsWith('[')).map((word) => word.slice(1, -1)),
      edges: burst.filter((word) => /[+-]$/.test(word)),
      free: burst.filter((word) => word.endsWith('*')).map((word) => word.slice(0, -1)),
      outputs: words.slice(burst.length + 1),
    };
  });
  return { arcs, values: Object.fromEntries(declared.map(([, name, value]) => [name, value === '1'])) };
}

/** The first difference in any run, if there is one. `levels` are the inputs that are only sampled. */
export function findDifference(stg: Stg, text: string, levels: string[] = []): string | undefined {
  const { arcs, values } = parse(text);
  const isInput = (name) => stg.signals.some((s) => s.name === name && s.kind === 'input');
  const enabled = (marking) =>
    stg.transitions.filter((t) => t.pre.every((a) => marking[a.place] >= a.weight));
  const fire = (marking, t) => {
    const next = { ...marking };
    for (const arc of t.pre) next[arc.place] -= arc.weight;
    for (const arc of t.post) next[arc.place] += arc.weight;
    return next;
  };
  const visibleMoves = (start) => {
    const markings = new Map([[JSON.stringify(start), start]]);
    const moves = [];
    for (const marking of markings.values()) {
      for (const t of enabled(marking)) {
        const next = fire(marking, t);
        if (t.label) moves.push({ ...t.label, marking: next });
        else markings.set(JSON.stringify(next), next);
      }
    }
    return moves;
  };

  const marking = Object.fromEntries(stg.places.map((place) => [place.name, place.tokens]));
  const runs = new Map([['', { marking, values, state: '0', changed: [], free: [], due: [] }]]);
  const visit = (run) => runs.set(JSON.stringify(run), run);
  for (const run of runs.values()) {
    const moves = visibleMoves(run.marking).map((move) => ({
      ...move,
      text: move.signal + (run.values[move.signal] ? '-' : '+'),
    }));
    const offered = new Set(moves.filter((move) => !isInput(move.signal)).map((move) => move.text));
    if ([...offered].sort().join() !== run.due.toSorted().join()) return `outputs differ in ${run.state}`;
    for (const { signal, edge, text, marking } of moves) {
      if (edge !== '~' && text !== signal + edge) return `${signal} has the wrong value`;
      const next = { ...run, marking, values: { ...run.values, [signal]: !run.values[signal] } };
      if (!isInput(signal) || levels.includes(signal)) {
        visit({ ...next, due: run.due.filter((output) => output !== text) });
        continue;
      }
      if (run.changed.includes(signal)) return `${signal} changes twice`;
      if (run.due.length > 0 && !run.free.includes(signal)) return `${text} comes too early`;
      const holds = (word) => next.values[word.slice(0, -1)] === word.endsWith('+');
      const changed = [...run.changed, signal].sort();
      const fitting = arcs
        .filter((arc) => arc.from === run.state && arc.conditions.every(holds))
        .filter((arc) =>
          changed.every((s) => arc.free.includes(s) || arc.edges.some((e) => e.slice(0, -1) === s)),
        );
      if (fitting.length === 0) return `${text} is not expected in ${run.state}`;
      const complete = fitting.filter((arc) => arc.edges.every(holds));
      if (complete.length === 0) visit({ ...next, changed });
      for (const { to, free, outputs } of complete) {
        visit({ ...next, state: to, changed: changed.filter((s) => free.includes(s)), free, due: outputs });
      }
    }
  }
  return undefined;
}
