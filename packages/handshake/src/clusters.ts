// Groups of control components that are joined by wires, and how to cut one.
import { InputError, signalsOf } from '@stgkit/net';
import type { Protocol } from './protocols';

export type Cluster = readonly Protocol[];

/** The connected groups, cut until none has more than `maxComponents`. */
export function clustersOf(protocols: readonly Protocol[], maxComponents = Infinity): Cluster[] {
  const clusters: Cluster[] = [];
  const pending = connected(protocols).reverse();
  for (let cluster = pending.pop(); cluster; cluster = pending.pop()) {
    if (cluster.length <= Math.max(1, maxComponents)) clusters.push(cluster);
    else pending.push(...halved(cluster).reverse());
  }
  return clusters;
}

/**
 * Smaller clusters for one of several components. Those that rely on their callers to take turns go first: why
 * they do may lie outside the cluster.
 */
export function splitCluster(cluster: Cluster): Cluster[] {
  const exclusive = cluster.filter((protocol) => protocol.exclusive);
  if (exclusive.length === 0) return halved(cluster);
  return [
    ...connected(cluster.filter((protocol) => !protocol.exclusive)),
    ...exclusive.map((alone) => [alone]),
  ];
}

/** What is left when components that are `isPlain` are taken from the cluster's rim, as long as there are any. */
export function coreOf(cluster: Cluster, isPlain: (protocol: Protocol) => boolean): Cluster {
  const neighbours = neighboursIn(cluster);
  const degree = neighbours.map((others) => others.length);
  const isRim = (i: number): boolean => degree[i] <= 1 && isPlain(cluster[i]);
  const rim = new Set([...cluster.keys()].filter(isRim));
  for (const i of rim) {
    for (const other of neighbours[i]) {
      degree[other]--;
      if (isRim(other)) rim.add(other);
    }
  }
  return cluster.filter((_, i) => !rim.has(i));
}

/** The wires that a data side reads, which therefore cannot be hidden. */
export function watchedWires(protocols: readonly Protocol[]): Set<string> {
  return new Set(protocols.flatMap(({ dataSide }) => dataSide?.reads ?? []));
}

function connected(protocols: readonly Protocol[]): Cluster[] {
  const { order, parent } = spanningForest(protocols);
  const groupOf = new Map<number, Protocol[]>();
  for (const i of order) groupOf.set(i, groupOf.get(parent[i]) ?? []);
  protocols.forEach((protocol, i) => groupOf.get(i)!.push(protocol));
  return [...new Set(groupOf.values())];
}

/** Cuts off the subtree of a spanning tree that is nearest to half of the signals. */
function halved(cluster: Cluster): Cluster[] {
  const { order, parent } = spanningForest(cluster);
  const weight = cluster.map(({ stg }) => stg.signals.length);
  for (const i of order.slice(1).reverse()) weight[parent[i]] += weight[i];
  const imbalance = (i: number): number => Math.abs(2 * weight[i] - weight[order[0]]);
  const cut = new Set([order.slice(1).reduce((best, i) => (imbalance(i) < imbalance(best) ? i : best))]);
  for (const i of order) if (cut.has(parent[i])) cut.add(i);
  return [false, true].map((side) => cluster.filter((_, i) => cut.has(i) === side));
}

/** Breadth first, so `order` has parents before children. A root's parent is -1. */
function spanningForest(protocols: readonly Protocol[]): { order: number[]; parent: number[] } {
  const neighbours = neighboursIn(protocols);
  const parent = new Array<number>(protocols.length);
  const order: number[] = [];
  for (const root of protocols.keys()) {
    if (root in parent) continue;
    parent[root] = -1;
    for (let next = order.push(root) - 1; next < order.length; next++) {
      for (const other of neighbours[order[next]].filter((i) => !(i in parent))) {
        parent[other] = order[next];
        order.push(other);
      }
    }
  }
  return { order, parent };
}

/** Two components are neighbours where one sends a request to the other, on a channel that no data side reads. */
function neighboursIn(protocols: readonly Protocol[]): number[][] {
  const watched = watchedWires(protocols);
  const isJoint = (wire: string): boolean =>
    wire.endsWith('_req') && !watched.has(wire) && !watched.has(wire.replace(/req$/, 'ack'));
  const drivers = driversIn(protocols);
  const neighbours = protocols.map(() => new Set<number>());
  protocols.forEach(({ stg }, reader) => {
    for (const wire of signalsOf(stg, 'input').filter(isJoint)) {
      const driver = drivers.get(wire);
      if (driver === undefined) continue;
      neighbours[reader].add(driver);
      neighbours[driver].add(reader);
    }
  });
  return neighbours.map((set) => [...set]);
}

function driversIn(protocols: readonly Protocol[]): Map<string, number> {
  const drivers = new Map<string, number>();
  protocols.forEach(({ stg }, i) => {
    for (const wire of signalsOf(stg, 'output')) {
      const other = drivers.get(wire);
      if (other !== undefined)
        throw new InputError(`${protocols[other].stg.name} and ${stg.name} both drive ${wire}`);
      drivers.set(wire, i);
    }
  });
  return drivers;
}
