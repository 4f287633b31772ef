// Correct circuits of any size, with their specifications.
import type { Expression, Gate, Netlist } from '@stgkit/circuit';
import { type Edge, type Stg, StgBuilder } from '@stgkit/net';
import { cycle, seededRandom, stgOf } from '@stgkit/testing';

export interface Design {
  spec: Stg;
  netlist: Netlist;
}

/** A gate from a sum of products, such as `x = a !b + c`. */
export function gate(equation: string): Gate {
  const [output, sum] = equation.split(' = ');
  const literal = (word: string): Expression =>
    word[0] === '!' ? { op: 'not', operand: literal(word.slice(1)) } : { op: 'net', name: word };
  const product = (text: string): Expression => ({ op: 'and', operands: text.split(' ').map(literal) });
  return { output, expression: { op: 'or', operands: sum.split(' + ').map(product) } };
}

export function design(spec: Stg, equations: string[], initiallyHigh: string[] = []): Design {
  const ports = (kind: string) => spec.signals.filter((s) => s.kind === kind).map((s) => s.name);
  const gates = equations.map(gate);
  return {
    spec,
    netlist: { name: 'test', inputs: ports('input'), outputs: ports('output'), gates, initiallyHigh },
  };
}

const cElement = (c: string, a: string, b: string) => `${c} = ${a} ${b} + ${c} ${a} + ${c} ${b}`;

/** Adds a run of edges or dummies (`e`) between two places. */
function run(net: StgBuilder, from: string, words: string, to: string) {
  const ids = words
    .split(' ')
    .map((w) => (w === 'e' ? net.addDummy(w) : net.addEdge(w.slice(0, -1), w.at(-1) as Edge)));
  ids.slice(1).forEach((id, i) => net.connect(ids[i], id));
  net.consume(ids[0], from);
  net.produce(ids.at(-1)!, to);
  return ids;
}

/** A leaf is a handshake on the named channel. Leaves that share a channel must not be concurrent. */
export type Tree = string | ['seq' | 'par' | 'if', Tree, Tree];

export function levels(kinds: ('seq' | 'par' | 'if')[], name = 'c'): Tree {
  const [kind, ...rest] = kinds;
  return kind ? [kind, levels(rest, `${name}0`), levels(rest, `${name}1`)] : name;
}

export function randomTree(seed: number, leaves: number): Tree {
  const random = seededRandom(seed);
  let channels = 0;
  const grow = (size: number, shared?: string): Tree => {
    if (size === 1) return shared && random() < 0.6 ? shared : `c${channels++}`;
    const kind = (['seq', 'par', 'par', 'if'] as const)[Math.floor(random() * 4)];
    const left = 1 + Math.floor(random() * (size - 1));
    shared ??= `c${channels++}`;
    return [kind, grow(left, shared), grow(size - left, kind === 'par' ? undefined : shared)];
  };
  return grow(leaves);
}

/** Cells joined by four-phase handshakes. Without `if` and shared channels, `components` are the same cells. */
export function cellTree(tree: Tree): Design & { components: Stg[] } {
  const net = new StgBuilder('tree');
  const equations: string[] = [];
  const components: Stg[] = [];
  const clients = new Map<string, [string, string][]>();
  const uses = [tree].flat(Infinity as 1);
  let count = 0;
  const fresh = () => `n${count++}`;
  const place = () => net.addFreshPlace('p');

  /** An S-element runs one whole handshake of its child between `r+` and `a+`. */
  const enclose = (child: Tree, r: string, a: string, from: string, to: string) => {
    const isPort = typeof child === 'string' && uses.indexOf(child) === uses.lastIndexOf(child);
    const [s, cr, ca] = isPort ? [fresh(), `${child}r`, `${child}a`] : [fresh(), fresh(), fresh()];
    equations.push(`${s} = ${ca} + ${r} ${s}`, `${cr} = ${r} !${s}`, `${a} = ${s} !${ca}`);
    components.push(cycle(`${r}+ ${cr}+ ${ca}+ ${cr}- ${ca}- ${a}+ ${r}- ${a}-`, [r, ca]));
    if (typeof child !== 'string') return cell(child, cr, ca, from, to);
    if (isPort || !clients.has(child)) {
      net.addSignal(`${child}r`, 'output');
      net.addSignal(`${child}a`, 'input');
    }
    if (!isPort) clients.set(child, [...(clients.get(child) ?? []), [cr, ca]]);
    run(net, from, `${child}r+ ${child}a+ ${child}r- ${child}a-`, to);
  };

  const cell = (
    [kind, left, right]: Exclude<Tree, string>,
    r: string,
    a: string,
    from: string,
    to: string,
  ) => {
    if (kind === 'seq') {
      const [between, middle] = [fresh(), place()];
      enclose(left, r, between, from, middle);
      enclose(right, between, a, middle, to);
    } else if (kind === 'par') {
      const [x, y] = [fresh(), fresh()];
      const [p, q, u, v] = [place(), place(), place(), place()];
      net.produce(run(net, from, 'e', p)[0], q);
      net.consume(run(net, u, 'e', to)[0], v);
      enclose(left, r, x, p, u);
      enclose(right, r, y, q, v);
      equations.push(cElement(a, x, y));
      const arcs = [x, y].map((z) => `${z}+ ${a}+\n${a}+ ${z}-\n${z}- ${a}-\n${a}- ${z}+`).join('\n');
      components.push(
        stgOf(`.inputs ${x} ${y}\n.outputs ${a}\n.graph\n${arcs}\n.marking { <${a}-,${x}+> <${a}-,${y}+> }`),
      );
    } else {
      const [ask, asked] = [net.addSignal(fresh(), 'output'), place()];
      run(net, from, `${ask}+`, asked);
      const [yes, no] = [left, right].map((child) => {
        const [answer, s, go, done, chosen] = [
          net.addSignal(fresh(), 'input'),
          fresh(),
          fresh(),
          fresh(),
          place(),
        ];
        equations.push(`${s} = ${answer} + ${r} ${s}`, `${go} = ${s} !${answer}`);
        run(net, asked, `${answer}+ ${ask}- ${answer}-`, chosen);
        enclose(child, go, done, chosen, to);
        return { s, done };
      });
      equations.push(`${ask} = ${r} !${yes.s} !${no.s}`, `${a} = ${yes.done} + ${no.done}`);
    }
  };

  const [start, end] = [place(), place()];
  const idle = net.addFreshPlace('idle', 1);
  cell(
    tree as Exclude<Tree, string>,
    net.addSignal('go', 'input'),
    net.addSignal('done', 'output'),
    start,
    end,
  );
  run(net, idle, 'go+', start);
  run(net, end, 'done+ go- done-', idle);
  for (const [channel, users] of clients) {
    equations.push(`${channel}r = ${users.map(([r]) => r).join(' + ')}`);
    for (const [r, a] of users) equations.push(cElement(a, r, `${channel}a`));
  }
  return { ...design(net.build(), equations), components };
}

/**
 * Parallel branches that each make so many calls, and end in a choice. They join in a visible transition.
 * A tree of C-elements gathers them, and each of its cells returns its children to zero before it answers.
 */
export function choicesInParallel(calls: readonly number[]): Design {
  const net = new StgBuilder('choices');
  const equations: string[] = [];
  net.addSignal('go', 'input');
  net.addSignal('done', 'output');
  const idle = net.addFreshPlace('idle', 1);
  const [fork, join] = [net.addEdge('go', '+'), net.addEdge('done', '+')];
  const last = net.addFreshPlace('p');
  net.consume(fork, idle);
  net.produce(join, last);
  run(net, last, 'go- done-', idle);

  const branch = (i: number, request: string, answer: string) => {
    let place = net.addFreshPlace('p');
    net.produce(fork, place);
    for (let step = 0; step <= calls[i]; step++) {
      const isLast = step === calls[i];
      const [ask, seen, over] = [`r${i}_${step}`, `s${i}_${step}`, isLast ? answer : `o${i}_${step}`];
      const replies = (isLast ? ['t', 'f'] : ['a']).map((reply) => `${reply}${i}_${step}`);
      const [asked, next] = [net.addFreshPlace('p'), net.addFreshPlace('p')];
      run(net, place, `${net.addSignal(ask, 'output')}+`, asked);
      for (const reply of replies)
        run(net, asked, `${net.addSignal(reply, 'input')}+ ${ask}- ${reply}-`, next);
      equations.push(
        `${ask} = ${request} !${seen}`,
        `${seen} = ${replies.join(' + ')} + ${request} ${seen}`,
        `${over} = ${seen} !${replies.join(' !')}`,
      );
      [place, request] = [next, over];
    }
    net.consume(join, place);
  };
  const cell = (from: number, to: number, request: string, answer: string) => {
    if (to - from === 1) return branch(from, request, answer);
    const [r, x, y, both, seen] = [...'qxyjz'].map((letter) => `${letter}${from}_${to}`);
    cell(from, (from + to) >> 1, r, x);
    cell((from + to) >> 1, to, r, y);
    equations.push(`${r} = ${request} !${seen}`, `${seen} = ${both} + ${request} ${seen}`);
    equations.push(cElement(both, x, y), `${answer} = ${seen} !${both}`);
  };
  cell(0, calls.length, 'go', 'done');
  return design(net.build(), equations);
}

/** Every stage is an output. With two rails it is a FIFO whose stages acknowledge through an OR gate. */
export function pipeline(stages: number, rails: string[] = ['c']): Design {
  const net = new StgBuilder('pipeline');
  const equations: string[] = [];
  const dual = rails.length > 1;
  const ack = (i: number) => (dual || i > stages ? `k${i}` : `${rails[0]}${i}`);
  const edges = (name: string, kind: 'input' | 'output') => {
    net.addSignal(name, kind);
    net.addEdge(name, '+');
    net.addEdge(name, '-');
  };
  const arc = (from: string[], to: string[], tokens = 0) => {
    const place = net.addFreshPlace('p', tokens);
    for (const t of from) net.produce(t, place);
    for (const t of to) net.consume(t, place);
  };
  const data = (i: number, edge: string) => rails.map((rail) => `${rail}${i}${edge}`);
  for (let i = 0; i <= stages; i++) for (const rail of rails) edges(rail + i, i === 0 ? 'input' : 'output');
  for (let i = dual ? 1 : stages + 1; i <= stages + 1; i++) edges(ack(i), i > stages ? 'input' : 'output');
  for (let i = 0; i <= stages; i++) {
    arc([`${ack(i + 1)}+`], data(i, '-'));
    arc([`${ack(i + 1)}-`], data(i, '+'), 1);
    for (const rail of rails) {
      arc([`${rail}${i}+`], [`${rail}${i}-`]);
      if (i === 0) continue;
      for (const edge of '+-') arc([`${rail}${i - 1}${edge}`], [`${rail}${i}${edge}`]);
      equations.push(cElement(rail + i, rail + (i - 1), `!${ack(i + 1)}`));
    }
    if (dual && i > 0) {
      for (const edge of '+-') arc(data(i, edge), [ack(i) + edge]);
      equations.push(`${ack(i)} = ${data(i, '').join(' + ')}`);
    }
  }
  for (const edge of '+-') arc(dual ? [ack(stages) + edge] : data(stages, edge), [ack(stages + 1) + edge]);
  return design(net.build(), equations);
}

/** Two nets that run side by side. The second one's names get a prime. */
export function beside(first: Stg, second: Stg): Stg {
  const arcs = (list: Stg['transitions'][0]['pre']) =>
    list.map((arc) => ({ ...arc, place: `${arc.place}'` }));
  const transitions = second.transitions.map(({ id, label, pre, post }) => ({
    id: `${id}'`,
    label: label && { ...label, signal: `${label.signal}'` },
    pre: arcs(pre),
    post: arcs(post),
  }));
  return {
    name: first.name,
    signals: [...first.signals, ...second.signals.map((s) => ({ ...s, name: `${s.name}'` }))],
    places: [...first.places, ...second.places.map((p) => ({ ...p, name: `${p.name}'` }))],
    transitions: [...first.transitions, ...transitions],
  };
}
