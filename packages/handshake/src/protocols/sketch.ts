// A short way to write a protocol: as paths through edges and places. Paths share the nodes that they both name.
import { type Edge, type SignalKind, type Stg, StgBuilder } from '@stgkit/net';

/** An edge such as `a_req+` or `a_req+/1`, or else a place. */
type Node = string;

/** The four edges of a handshake on one channel. */
export interface Handshake {
  readonly request: Node;
  readonly acknowledge: Node;
  readonly withdraw: Node;
  readonly release: Node;
  readonly up: readonly Node[];
  readonly down: readonly Node[];
  readonly whole: readonly Node[];
}

const EDGE = /^(.*)([+-])(\/\d+)?$/;

/** Each `instance` has transitions of its own. */
export function on(channel: string, instance = 0): Handshake {
  const suffix = instance > 0 ? `/${instance}` : '';
  const whole = ['req+', 'ack+', 'req-', 'ack-'].map((edge) => `${channel}_${edge}${suffix}`);
  const [request, acknowledge, withdraw, release] = whole;
  return { request, acknowledge, withdraw, release, up: whole.slice(0, 2), down: whole.slice(2), whole };
}

export class Sketch {
  private readonly net: StgBuilder;
  private readonly known = new Set<string>();

  /** `kindOf` is asked about each signal when its first edge is drawn. */
  constructor(
    private readonly name: string,
    private readonly kindOf: (signal: string) => SignalKind,
  ) {
    this.net = new StgBuilder(name);
  }

  /** A name that only this component uses. */
  own(word: string): string {
    return `${this.name}_${word}`;
  }

  place(word: string, tokens = 0): Node {
    return this.net.addPlace(this.own(word), tokens);
  }

  /** Declares a signal, which need not have edges. */
  signal(name: string, kind = this.kindOf(name)): string {
    if (this.isNew(`signal ${name}`)) this.net.addSignal(name, kind, false);
    return name;
  }

  path(...nodes: Node[]): void {
    for (let i = 1; i < nodes.length; i++) this.join(nodes[i - 1], nodes[i], 0);
  }

  /** A ring of edges with one token, before the first. */
  cycle(...edges: Node[]): void {
    this.path(...edges);
    this.join(edges[edges.length - 1], edges[0], 1);
  }

  build(): Stg {
    return this.net.build();
  }

  private join(from: Node, to: Node, tokens: number): void {
    const [leaves, enters] = [this.isEdge(from), this.isEdge(to)];
    if (!this.isNew(`${from} ${to}`)) return;
    if (leaves && enters) this.net.connect(from, to, tokens);
    else if (leaves) this.net.produce(from, to);
    else this.net.consume(to, from);
  }

  private isEdge(node: Node): boolean {
    const [, signal, edge] = EDGE.exec(node) ?? [];
    if (edge && this.isNew(node))
      this.net.addTransition(node, { signal: this.signal(signal), edge: edge as Edge });
    return edge !== undefined;
  }

  private isNew(key: string): boolean {
    return !this.known.has(key) && Boolean(this.known.add(key));
  }
}
