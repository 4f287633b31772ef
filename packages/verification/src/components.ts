// Correctness of a decomposition: STG-bisimulation without computation interference, as in Definition 2.5 of
// Wist, Schaefer, Vogler and Wollowski, "STG Decomposition: Internal Communication for SI Implementability".
// Silent transitions are removed by subset construction, so every net must be output-determinate,
// but for what the specification's arbiters decide.
import { findMutexes, indexNet, signalsOf, type Stg, type Verdict, withKind } from '@stgkit/net';
import { decide } from './decide';
import { signalsToExpose } from './expose';
import type { Cause, Model, VerifyOptions, Wire } from './model';
import { partyOf, refutedAtOnce, Specification } from './specification';

export interface VerifyComponentsOptions extends VerifyOptions {
  /**
   * The components' outputs that the outside does not see: by default, all that the specification lacks.
   * Its own internal signals are always hidden.
   */
  readonly hide?: readonly string[];
}

export function verifyComponents(
  specification: Stg,
  components: readonly Stg[],
  options: VerifyComponentsOptions = {},
): Verdict<Cause> {
  const [flaw] = interfaceFlaws(specification, components, options.hide);
  if (flaw) return refutedAtOnce('interface', flaw);

  const exposed = signalsToExpose(specification, signalsOfOneDriver(components));
  if (exposed.length > 0) {
    const open = (stg: Stg): Stg =>
      withKind(
        stg,
        signalsOf(stg, 'internal').filter((name) => exposed.includes(name)),
        'output',
      );
    const result = judge(new Specification(open(specification), options), components.map(open), options);
    if (result.verdict === 'proved') return result;
  }
  return judge(new Specification(specification, options), components, options);
}

/** Two components may each have an internal signal of the same name. */
function signalsOfOneDriver(components: readonly Stg[]): string[] {
  const drivers = new Map<string, number>();
  for (const name of components.flatMap((component) => signalsOf(component, 'output', 'internal'))) {
    drivers.set(name, (drivers.get(name) ?? 0) + 1);
  }
  return [...drivers.keys()].filter((name) => drivers.get(name) === 1);
}

function judge(
  specification: Specification,
  components: readonly Stg[],
  options: VerifyOptions,
): Verdict<Cause> {
  return specification.judge(() => decide(compose(specification, components), options).result);
}

function compose(specification: Specification, components: readonly Stg[]): Model {
  const { net, initial: values } = specification;
  const wires: Wire[] = [];
  const shared = new Map<string, number>();
  for (const { name, kind } of net.stg.signals) {
    if (kind === 'internal') continue;
    shared.set(name, wires.length);
    wires.push({ name, kind, initial: values.get(name), driver: kind === 'input' ? 0 : undefined });
  }
  const environment = specification.party(shared);

  components.forEach(({ signals }, i) => {
    for (const { name, kind, initial } of signals) {
      if (kind !== 'output') continue;
      if (!shared.has(name)) shared.set(name, wires.push({ name, kind: 'internal' }) - 1);
      const wire = shared.get(name)!;
      wires[wire] = { ...wires[wire], driver: i + 1, declared: initial };
    }
  });
  const parties = components.map((component, i) => {
    const own = component.signals.map(({ name, kind, initial }) =>
      kind === 'internal'
        ? wires.push({ name, kind, driver: i + 1, declared: initial }) - 1
        : shared.get(name),
    );
    return partyOf(titleOf(component, i), indexNet(component), own);
  });
  const arbitrated = new Set(arbitratedOutputs(net.stg).map((name) => shared.get(name)!));
  return { subject: 'components', wires, parties: [environment, ...parties], arbitrated };
}

/** A visible grant shows the decision at once. A hidden one may come to show in any output. */
function arbitratedOutputs(specification: Stg): string[] {
  const grants = new Set(findMutexes(specification).flatMap((mutex) => mutex.grants));
  const isHidden = signalsOf(specification, 'internal').some((name) => grants.has(name));
  return signalsOf(specification, 'output').filter((name) => isHidden || grants.has(name));
}

function* interfaceFlaws(
  specification: Stg,
  components: readonly Stg[],
  hide?: readonly string[],
): Generator<string> {
  const kinds = new Map(specification.signals.map(({ name, kind }) => [name, kind]));
  const hidden = new Set(hide);
  for (const name of hidden) {
    const kind = kinds.get(name);
    if (kind && kind !== 'internal') yield `${name} is hidden, but is an ${kind} of the specification`;
  }
  const drivers = new Map<string, string>();
  for (const [i, component] of components.entries()) {
    const title = titleOf(component, i);
    for (const name of signalsOf(component, 'output')) {
      if (drivers.has(name)) yield `${name} is an output of both ${drivers.get(name)} and ${title}`;
      if (kinds.get(name) === 'input') yield `${title} drives ${name}, an input of the specification`;
      if (hide && !hidden.has(name) && !kinds.has(name)) {
        yield `the output ${name} of ${title} is neither hidden nor in the specification`;
      }
      drivers.set(name, title);
    }
  }
  for (const [i, component] of components.entries()) {
    for (const name of signalsOf(component, 'input')) {
      if (drivers.has(name) || kinds.get(name) === 'input') continue;
      yield `nothing drives the input ${name} of ${titleOf(component, i)}`;
    }
  }
}

function titleOf(component: Stg, index: number): string {
  return `component ${index + 1} (${component.name})`;
}
