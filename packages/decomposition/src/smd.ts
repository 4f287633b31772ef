// Starts each component from the subnet of the SCSMs that matter to its block, and not from the whole net.
// Its middle nodes are contracted first, and ordinary reduction does the rest. A signal that cannot go brings
// its SCSMs in, and so does a subnet that proves too loose. Blocks out of reach are left to `tree`.
// Follows sections 5.4 and 6.2 of Kangsah, "Structural Decomposition of STGs".
import { type IndexedNet, indexNet, type Stg } from '@stgkit/net';
import { ReducedNet, type ReductionOptions } from '@stgkit/reduction';
import { initialValues } from '@stgkit/statespace';
import { contractMiddleNodes, coverOf, type Scsm, SmdSubnets } from '@stgkit/structure';
import type { Projector } from './backtracking';
import { rivalsOf } from './relevance';
import { judgeSubnet, MAX_STATES } from './smd-check';
import type { Strategy, Task } from './strategy';
import { tree } from './tree';

/** For all blocks together. A step is a contraction, or a state of a subnet that was too large to check. */
const MAX_STEPS = 400_000;

export const smd: Strategy = {
  name: 'smd',
  summary: 'reduce only the state machines that matter to each component',
  project(specification, tasks, projector) {
    const method = new SubnetMethod(specification, projector);
    const results = tasks.map((task) => method.project(task));
    const rest = tasks.filter((_, i) => typeof results[i] === 'string');
    const fallbacks = tree.project(specification, rest, projector).reverse();
    return results.map((result) =>
      typeof result === 'string'
        ? { net: fallbacks.pop()!.net, method: `tree (smd does not apply: ${result})` }
        : { net: result, method: 'smd' },
    );
  },
};

class SubnetMethod {
  private readonly net: IndexedNet;
  private readonly signals: Map<string, number>;
  private readonly values: Map<string, boolean>;
  private readonly uncovered: Set<string>;
  private readonly subnets: SmdSubnets;
  private readonly options: ReductionOptions;
  private stepsLeft = MAX_STEPS;

  constructor(
    private readonly specification: ReducedNet,
    private readonly projector: Projector,
  ) {
    const stg = specification.toStg();
    const cover = coverOf(stg);
    this.options = specification.options;
    this.net = indexNet(stg);
    this.signals = new Map(stg.signals.map(({ name }, signal) => [name, signal]));
    this.values = initialValues(stg);
    this.uncovered = new Set(cover.uncovered);
    this.subnets = new SmdSubnets(stg, cover.scsms);
  }

  /** The projection, or the reason why the method cannot make it. */
  project(task: Task): ReducedNet | string {
    const outputs = task.outputs.map((name) => this.signals.get(name)!);
    const obstacle = this.obstacleTo(outputs);
    if (obstacle) return obstacle;

    const kept = new Set([...task.needed, ...outputs.flatMap((output) => [...rivalsOf(this.net, output)])]);
    let scsms = new Set<Scsm>();
    while (this.stepsLeft > 0) {
      for (const scsm of this.subnets.relevantTo(kept)) scsms.add(scsm);
      const subnet = this.subnets.synchronise(scsms, kept);
      const reduced = this.reduce(subnet, kept);
      const stuck = reduced.signals.filter(({ name }) => !kept.has(name));
      for (const { name } of stuck) kept.add(name);
      if (stuck.length === 0) {
        const isWholeNet = subnet.places.length === this.net.stg.places.length;
        const flaw = isWholeNet ? undefined : judgeSubnet(reduced.toStg(), task.outputs, this.values);
        if (!flaw) return this.projector.project(reduced, task.needed);
        if (!flaw.isCertain) this.stepsLeft -= MAX_STATES;
        const wider = this.subnets.around(scsms);
        if (!flaw.isCertain || wider.size === scsms.size) return flaw.reason;
        scsms = wider;
      }
      this.projector.statistics.backtracks++;
    }
    return `the subnets took more than ${MAX_STEPS} steps`;
  }

  /** The subnet must hold every place that an output waits for, and no dummy may change one. */
  private obstacleTo(outputs: readonly number[]): string | undefined {
    if (this.specification.guesses.length > 0) return 'the specification was reduced on a guess';
    const { stg, pre, producers, consumers, transitionsOf, signalOf } = this.net;
    for (const t of outputs.flatMap((output) => transitionsOf[output])) {
      const { id } = stg.transitions[t];
      for (const place of pre[t]) {
        const { name } = stg.places[place];
        if (this.uncovered.has(name)) return `${id} waits for ${name}, and no SCSM through it was found`;
        const dummy = [...producers[place], ...consumers[place]].find((u) => signalOf[u] < 0);
        if (dummy !== undefined) return `${id} depends on the dummy ${stg.transitions[dummy].id}`;
      }
    }
    return undefined;
  }

  /** A signal that is left though not kept lacks some edges, so the result then only shows what is stuck. */
  private reduce(subnet: Stg, kept: ReadonlySet<string>): ReducedNet {
    const contracted = contractMiddleNodes(subnet, ({ label }) => !label || !kept.has(label.signal));
    const { statistics } = this.projector;
    const before = statistics.contractions;
    statistics.contractions += subnet.transitions.length - contracted.transitions.length;
    const reduced = this.projector.project(ReducedNet.of(contracted, [], this.options), kept);
    this.stepsLeft -= statistics.contractions - before;
    return reduced;
  }
}
