// Circuits for handshake components: for each one alone, and smaller ones for several together.
import { countLiterals, type Netlist, netsIn, renameNets } from '@stgkit/circuit';
import { type Cluster, clustersOf, clusterStg, type Protocol } from '@stgkit/handshake';
import { coreOf, splitCluster } from '@stgkit/handshake/internal';
import type { FreshNames, Stg } from '@stgkit/net';
import { type FlowResult, runSynthesis } from '../flow';
import type { FlowOptions } from '../run';
import { shapeOf } from '../shape';

/** The flow takes long on a net with more transitions than this, and finds little that its halves do not give. */
const MOST_TRANSITIONS = 120;

export class Circuits {
  private readonly byShape = new Map<string, FlowResult>();
  private readonly singles = new Map<Protocol, Netlist>();

  /** `trial` holds for the runs that may fail, as there is another way. */
  constructor(
    private readonly names: FreshNames,
    private readonly options: FlowOptions,
    private readonly trial: FlowOptions,
  ) {}

  /** Synthesises the component alone. Returns the run if that gave no circuit. */
  async add(protocol: Protocol): Promise<FlowResult | undefined> {
    const result = await this.synthesise(protocol.stg, this.options);
    if (!result.netlist) return result;
    this.singles.set(protocol, result.netlist);
    return undefined;
  }

  oneByOne(cluster: Cluster): Netlist[] {
    return cluster.map((protocol) => this.singles.get(protocol)!);
  }

  /**
   * Circuits that do the cluster's work between them. Components at its rim that hold no state, such as most
   * transfers, would only make the net larger. They keep their gates, and the core goes through the flow.
   */
  async together(cluster: Cluster): Promise<Netlist[]> {
    const isPlain = (protocol: Protocol): boolean => isStateless(this.singles.get(protocol)!);
    const circuits: Netlist[][] = [];
    // A WireFork only starts what then runs side by side for ever.
    const starters = new Set(cluster.filter((protocol) => protocol.permanent && isPlain(protocol)));
    circuits.push(this.oneByOne([...starters]));
    const pending = clustersOf(cluster.filter((protocol) => !starters.has(protocol)));
    for (const group of pending) {
      const core = coreOf(group, isPlain);
      const merged = core.length > 1 ? await this.merged(core) : this.oneByOne(core);
      if (merged) circuits.push(merged);
      else pending.push(...splitCluster(core));
      const inCore = new Set(core);
      circuits.push(this.oneByOne(group.filter((protocol) => !inCore.has(protocol))));
    }
    return circuits.flat();
  }

  /** Nothing where the flow does not finish, or gains nothing. */
  private async merged(core: Cluster): Promise<Netlist[] | undefined> {
    const stg = clusterStg(core[0].component.name, core);
    if (stg.transitions.length > MOST_TRANSITIONS) return undefined;
    const { netlist, verification } = await this.synthesise(stg, this.trial);
    if (!netlist || verification?.verdict !== 'proved') return undefined;
    const before = countLiterals(this.oneByOne(core).flatMap(({ gates }) => gates));
    return countLiterals(netlist.gates) < before ? [netlist] : undefined;
  }

  /** Runs the flow once for each shape. The circuit has the net's own names, and fresh ones inside. */
  private async synthesise(stg: Stg, options: FlowOptions): Promise<FlowResult> {
    const shape = shapeOf(stg);
    const key = JSON.stringify(shape);
    const result = this.byShape.get(key) ?? (await runSynthesis(shape, { ...options, allowRest: true }));
    this.byShape.set(key, result);
    if (!result.netlist) return result;
    const nets = new Map(shape.signals.map(({ name }, i) => [name, stg.signals[i].name]));
    for (const { output } of result.netlist.gates)
      if (!nets.has(output)) nets.set(output, this.names.like(`${stg.name}_${output}`));
    return { ...result, netlist: renameNets(result.netlist, nets) };
  }
}

/** Every gate reads inputs alone. */
function isStateless({ inputs, gates }: Netlist): boolean {
  const known = new Set(inputs);
  return gates.every(({ expression }) => netsIn(expression).every((net) => known.has(net)));
}
