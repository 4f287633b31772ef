// Decides on decision diagrams whether two grants behave as those of a MUTEX element.
import { findMutexes, type Mutex } from '@stgkit/net';
import { Bdd } from '@stgkit/solvers';
import type { Behaviour } from './behaviour';

/** The mutexes whose grants compete and keep the protocol, one for each pair. Undefined if that stays open. */
export function confirmMutexes(behaviour: Behaviour): Mutex[] | undefined {
  const confirmed: Mutex[] = [];
  for (const mutex of findMutexes(behaviour.net.stg)) {
    if (confirmed.some(({ grants }) => grants.some((grant) => mutex.grants.includes(grant)))) continue;
    const answer = arbitrates(behaviour, mutex);
    if (answer === undefined) return undefined;
    if (answer) confirmed.push(mutex);
  }
  return confirmed;
}

function arbitrates(behaviour: Behaviour, { requests, grants }: Mutex): boolean | undefined {
  const { bdd, entries, net } = behaviour;
  const indexOf = (name: string): number => net.stg.signals.findIndex((signal) => signal.name === name);
  const clients = [0, 1].map((i) => {
    const [request, grant, rival] = [requests[i], grants[i], grants[1 - i]].map(indexOf);
    const [asked, granted, taken] = [request, grant, rival].map((signal) => behaviour.high(signal));
    const due = bdd.xor(bdd.without(asked, taken), granted);
    const offered = behaviour.offering(grant);
    const hasty = bdd.and(bdd.xor(asked, granted), behaviour.offering(request));
    const wrong = bdd.or(bdd.or(bdd.and(granted, taken), hasty), bdd.without(offered, due));
    return { due, offered, wrong, late: bdd.and(entries, bdd.without(due, offered)) };
  });
  if (clients.some(({ wrong }) => behaviour.meet(entries, wrong))) return false;
  if (!behaviour.meet(entries, bdd.and(clients[0].due, clients[1].due))) return false;
  const slow = clients.find(({ late }) => late !== Bdd.FALSE);
  if (!slow) return true;
  // Another state of the same word may offer the grant.
  return behaviour.meet(behaviour.after(behaviour.wordTo(slow.late)), slow.offered) ? undefined : false;
}
