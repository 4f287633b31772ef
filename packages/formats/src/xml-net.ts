// Collects the nodes and arcs of an XML net, in which arcs refer to nodes by id and names may be any text.
import { type Label, type Signal, type Stg, StgBuilder } from '@stgkit/net';
import { isName } from './g-declarations';
import { type Element, errorIn, quoted } from './xml';

const KINDS = ['input', 'output', 'internal'];

interface Node {
  readonly isPlace: boolean;
  readonly name: string;
}

export class XmlNet {
  private readonly builder: StgBuilder;
  private readonly signals = new Map<string, Signal>();
  private readonly nodes = new Map<string, Node>();
  private readonly labels = new Map<string, Label>();
  private readonly weights = new Map<string, number>();

  constructor(name: string) {
    this.builder = new StgBuilder(oneLine(name));
  }

  addSignal(at: Element, signal: Signal): void {
    const { name, kind } = signal;
    if (!isName(name))
      throw errorIn(
        at,
        `${quoted(name)} cannot name a signal: a name is made of letters, digits, _, . and @`,
      );
    const known = this.signals.get(name)?.kind ?? kind;
    if (known !== kind) throw errorIn(at, `${name} is both an ${known} and an ${kind} signal`);
    this.signals.set(name, signal);
  }

  addPlace(at: Element, id: string, name: string, tokens: number, capacity?: number): void {
    this.add(at, id, { isPlace: true, name: this.builder.addFreshPlace(oneLine(name), tokens, capacity) });
  }

  /** A name that is taken gets an instance number. */
  addTransition(at: Element, id: string, name: string, label?: Label): void {
    const unique = this.builder.addDummy(oneLine(name));
    if (label) this.labels.set(unique, label);
    this.add(at, id, { isPlace: false, name: unique });
  }

  /** The weights of parallel arcs add up. */
  addArc(at: Element, source: string, target: string, weight: number): void {
    const [from, to] = [source, target].map((id) => {
      const node = this.nodes.get(id);
      if (!node) throw errorIn(at, `this arc ends at ${quoted(id)}, which is no place or transition`);
      return node;
    });
    if (from.isPlace === to.isPlace)
      throw errorIn(
        at,
        `this arc joins two ${from.isPlace ? 'places' : 'transitions'}, ${from.name} and ${to.name}`,
      );
    if (weight === 0) throw errorIn(at, `the arc from ${from.name} to ${to.name} cannot have weight 0`);
    const key = `${source}\0${target}`;
    const total = (this.weights.get(key) ?? 0) + weight;
    this.weights.set(key, total);
    if (from.isPlace) this.builder.consume(to.name, from.name, total);
    else this.builder.produce(from.name, to.name, total);
  }

  build(): Stg {
    const net = this.builder.build();
    return {
      ...net,
      signals: [...this.signals.values()].sort((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind)),
      transitions: net.transitions.map(({ id, pre, post }) => {
        const label = this.labels.get(id);
        return { id, ...(label && { label }), pre, post };
      }),
    };
  }

  private add(at: Element, id: string, node: Node): void {
    if (this.nodes.has(id)) throw errorIn(at, `there are two nodes ${quoted(id)}`);
    this.nodes.set(id, node);
  }
}

export function isKind(text: string): text is Signal['kind'] {
  return KINDS.includes(text);
}

function oneLine(text: string): string {
  return text.trim().replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, ' ') || '_';
}
