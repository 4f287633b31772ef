// Small changes to netlists and nets, and random systems to make them in.
import { type Expression, type Netlist, netsIn } from '@stgkit/circuit';
import { silence, type Stg, StgBuilder, withKind } from '@stgkit/net';
import { randomStg, seededRandom } from '@stgkit/testing';
import {
  beside,
  cellTree,
  choicesInParallel,
  type Design,
  design,
  levels,
  pipeline,
  randomTree,
} from './designs';
import { CircuitRun } from './simulator';

type Random = () => number;
export const pick = <T>(random: Random, items: readonly T[]) => items[Math.floor(random() * items.length)];

function* withoutOneOperand(e: Expression): Generator<Expression> {
  if (e.op !== 'and' && e.op !== 'or') return;
  for (const [i, operand] of e.operands.entries()) {
    if (e.operands.length > 1) yield { ...e, operands: e.operands.toSpliced(i, 1) };
    for (const smaller of withoutOneOperand(operand)) yield { ...e, operands: e.operands.with(i, smaller) };
  }
}

export function droppedLiterals(netlist: Netlist): Netlist[] {
  return netlist.gates.flatMap((gate, i) =>
    [...withoutOneOperand(gate.expression)].map((expression) => ({
      ...netlist,
      gates: netlist.gates.with(i, { ...gate, expression }),
    })),
  );
}

export function droppedArcs(stg: Stg): Stg[] {
  return stg.transitions.flatMap((t, i) =>
    (['pre', 'post'] as const).flatMap((side) =>
      t[side].map((_, a) => ({
        ...stg,
        transitions: stg.transitions.with(i, { ...t, [side]: t[side].toSpliced(a, 1) }),
      })),
    ),
  );
}

/** Favours faults that need a rare interleaving: a gate comes to depend on unrelated nets. */
export function mutateNetlist(random: Random, netlist: Netlist): Netlist {
  const { inputs, gates } = netlist;
  const literal = (): Expression => {
    const net = { op: 'net', name: pick(random, [...inputs, ...gates.map((g) => g.output)]) } as const;
    return random() < 0.5 ? net : { op: 'not', operand: net };
  };
  const [op, dual] = random() < 0.5 ? (['and', 'or'] as const) : (['or', 'and'] as const);
  const stray = (): Expression => ({
    op: dual,
    operands: Array.from({ length: pick(random, [1, 2, 3, 4]) }, literal),
  });
  const graft = (e: Expression): Expression => {
    if ((e.op !== 'and' && e.op !== 'or') || random() < 0.4) return { op, operands: [e, stray()] };
    const i = Math.floor(random() * e.operands.length);
    return { ...e, operands: e.operands.with(i, graft(e.operands[i])) };
  };
  const gate = pick(random, gates);
  const output = `extra${gates.length}`;
  const self: Expression = { op: 'net', name: output };
  const replaced = (expression: Expression) => gates.map((g) => (g === gate ? { ...g, expression } : g));
  const added = (expression: Expression, others = gates) => ({
    ...netlist,
    gates: [...others, { output, expression }],
  });
  const kind = random();
  if (kind < 0.15) return pick(random, droppedLiterals(netlist)) ?? netlist;
  if (kind < 0.25)
    return added({ op: 'or', operands: [self, { op: 'and', operands: [literal(), literal()] }] });
  if (kind < 0.3) return added({ op: 'and', operands: [{ op: 'not', operand: self }, literal(), literal()] });
  if (kind < 0.4 && !netsIn(gate.expression).includes(gate.output))
    return added(gate.expression, replaced(self));
  return { ...netlist, gates: replaced(graft(gate.expression)) };
}

export function mutateNet(random: Random, stg: Stg): Stg {
  const net = StgBuilder.from(stg);
  const [t, u] = [pick(random, stg.transitions), pick(random, stg.transitions)];
  const place = pick(random, stg.places);
  const change = pick(random, [
    'arc',
    'place',
    'order',
    'read',
    'twin',
    'detour',
    'token',
    'toggle',
    'silence',
  ]);
  if (change === 'arc') return pick(random, droppedArcs(stg));
  if (change === 'silence') return silence(stg, [pick(random, stg.signals).name]);
  if (change === 'toggle') {
    return {
      ...stg,
      transitions: stg.transitions.with(stg.transitions.indexOf(t), {
        ...t,
        label: t.label && { ...t.label, edge: '~' },
      }),
    };
  }
  if (change === 'place') {
    for (const { id } of stg.transitions) {
      net.consume(id, place.name, 0);
      net.produce(id, place.name, 0);
    }
  } else if (change === 'order') {
    net.connect(t.id, u.id, pick(random, [0, 1]));
    net.connect(u.id, t.id, pick(random, [1, 2]));
  } else if (change === 'read') {
    net.consume(t.id, place.name);
    net.produce(t.id, place.name);
  } else if (change === 'twin') {
    const twin = t.label ? net.addEdge(t.label.signal, t.label.edge) : net.addDummy('twin');
    for (const arc of pick(random, [t, u]).pre) net.consume(twin, arc.place);
    for (const arc of pick(random, [t, u]).post) net.produce(twin, arc.place);
  } else if (change === 'detour') {
    const [away, back] = [net.addDummy('away'), net.addDummy('back')];
    net.consume(away, place.name);
    net.connect(away, back);
    if (random() < 0.8) net.produce(back, place.name);
  } else net.setTokens(place.name, 1 - Math.min(place.tokens, 1));
  return net.build();
}

/** A few random gates, with a specification that only lets the inputs move as far as that does no harm. */
function randomGates(random: Random): Design {
  const [inputs, outputs] = [
    ['a', 'b'],
    ['x', 'y'],
  ];
  const driven = [...outputs, 'u', 'v'];
  const literal = () => pick(random, ['', '', '!']) + pick(random, [...inputs, ...driven]);
  const equations = driven.map((g) => {
    const [p, q] = [literal(), literal()];
    return `${g} = ${pick(random, [p, `${p} ${q}`, `${p} + ${q}`, `${p} ${q} + ${g} ${p} + ${g} ${q}`, `${p} + ${q} ${g}`])}`;
  });
  const free = new StgBuilder('free');
  for (const name of [...inputs, ...outputs])
    free.addEdge(free.addSignal(name, inputs.includes(name) ? 'input' : 'output'), '~');
  const { spec, netlist } = design(free.build(), equations);
  const net = StgBuilder.from({ ...spec, transitions: [] });
  const start = new CircuitRun(spec, netlist);
  const runs = new Map([[net.addPlace(start.key, 1), start]]);
  for (const [key, run] of runs) {
    const hidden = run.excited.some((name) => !outputs.includes(name));
    for (const edge of run.edges) {
      const [name, next] = [edge.slice(0, -1), run.after(edge)];
      if (inputs.includes(name) && (hidden || next.faults.includes('hazard') || random() < 0.3)) continue;
      if (!runs.has(next.key)) runs.set(net.addPlace(next.key), next);
      const t = 'uv'.includes(name) ? net.addDummy('e') : net.addEdge(name, edge.at(-1) as '+');
      net.consume(t, key);
      net.produce(t, next.key);
    }
  }
  return { spec: net.build(), netlist };
}

function sideBySide(first: Design, second: Design): Design {
  const prime = (name: string) => `${name}'`;
  const primed = (e: Expression): Expression =>
    JSON.parse(JSON.stringify(e), (k, v) => (k === 'name' ? prime(v) : v));
  const both = (list: 'inputs' | 'outputs') => [...first.netlist[list], ...second.netlist[list].map(prime)];
  const gates = second.netlist.gates.map((g) => ({
    output: prime(g.output),
    expression: primed(g.expression),
  }));
  return {
    spec: beside(first.spec, second.spec),
    netlist: {
      ...first.netlist,
      inputs: both('inputs'),
      outputs: both('outputs'),
      gates: [...first.netlist.gates, ...gates],
    },
  };
}

export function randomCircuit(seed: number): Design {
  const random = seededRandom(seed);
  const small = () => pick(random, [() => pipeline(1), () => pipeline(2), () => randomGates(random)])();
  let { spec, netlist } = pick(random, [
    () => cellTree(randomTree(seed, pick(random, [2, 3, 4]))),
    () => pipeline(pick(random, [2, 3, 4])),
    () => pipeline(2, ['t', 'f']),
    () => sideBySide(small(), small()),
    () => randomGates(random),
  ])();
  if (random() < 0.3) {
    const hidden = pick(random, netlist.outputs);
    spec = withKind(spec, [hidden], 'internal');
    netlist = { ...netlist, outputs: netlist.outputs.filter((name) => name !== hidden) };
  }
  for (let changes = pick(random, [0, 1, 1, 1, 2]); changes > 0; changes--) {
    if (random() < 0.3 && spec.transitions.length > 0) spec = mutateNet(random, spec);
    else netlist = mutateNetlist(random, netlist);
  }
  return { spec, netlist };
}

/** Mostly an output is held back while some nets have given values, which may make it wait for another branch. */
export function randomChoices(seed: number): Design {
  const random = seededRandom(seed);
  const { spec, netlist } = choicesInParallel(
    pick(random, [
      [0, 0],
      [1, 0],
      [0, 1],
      [1, 1],
      [0, 0, 0],
    ]),
  );
  const literal = (): Expression => {
    const net = {
      op: 'net',
      name: pick(random, [...netlist.inputs, ...netlist.gates.map((g) => g.output)]),
    } as const;
    return random() < 0.7 ? { op: 'not', operand: net } : net;
  };
  const kind = random();
  if (kind < 0.1) return { spec: mutateNet(random, spec), netlist };
  if (kind < 0.4) return { spec, netlist: mutateNetlist(random, netlist) };
  const i = Math.floor(random() * netlist.gates.length);
  const { output, expression } = netlist.gates[i];
  const others = Array.from({ length: pick(random, [1, 2, 3]) }, literal);
  const permit: Expression = { op: 'or', operands: [{ op: 'net', name: output }, ...others] };
  const gate = { output, expression: { op: 'and', operands: [expression, permit] } as const };
  return { spec, netlist: { ...netlist, gates: netlist.gates.with(i, gate) } };
}

export function randomComponents(seed: number): { spec: Stg; components: Stg[] } {
  const random = seededRandom(seed);
  const kinds = () => pick(random, ['seq', 'par', 'par'] as const);
  /** Each output gets a copy of the whole net, in which a few other signals may be silent. */
  const copies = (spec: Stg) => {
    const outputs = spec.signals.filter((s) => s.kind === 'output').map((s) => s.name);
    const components = outputs.map((x) => {
      const unseen = spec.signals.map((s) => s.name).filter((name) => name !== x && random() < 0.04);
      return silence(
        withKind(
          spec,
          outputs.filter((name) => name !== x),
          'input',
        ),
        unseen,
      );
    });
    return { spec: random() < 0.4 ? withKind(spec, [pick(random, outputs)], 'internal') : spec, components };
  };
  let { spec, components } = pick(random, [
    () => cellTree([kinds(), levels([kinds()]), pick(random, ['d', levels([kinds()], 'd')])]),
    () => copies(randomStg(seed, { handshakes: 2, dummies: random() < 0.5 })),
    () => copies(beside(pipeline(1).spec, pipeline(2).spec)),
  ])();
  for (let changes = pick(random, [0, 1, 1, 1, 2]); changes > 0; changes--) {
    const i = Math.floor(random() * components.length);
    if (random() < 0.3) spec = mutateNet(random, spec);
    else components = components.with(i, mutateNet(random, components[i]));
  }
  return { spec, components };
}
