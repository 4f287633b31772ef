// Correctness of a decomposition: STG-bisimulation without computation interference, as in Definition 2.5 of
// Wist, Schaefer, Vogler and Wollowski, "STG Decomposition: Internal Communication for SI Implementability".
// Silent transitions are removed by subset construction, so every net must be output-determinate.
import { type IndexedNet, indexNet, signalsOf, type Stg, type Verdict } from '@stgkit/net';
import { decide } from './decide';
import type { Cause, Model, VerifyOptions, Wire } from './model';
import { againstSpecification, partyOf, refutedAtOnce, SPECIFICATION } from './specification';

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

  return againstSpecification(specification, options, (net, initial) => {
    const model = compose(net, initial, components);
    const { result } = decide(model, options);
    // Hidden signals may run in circles, but it takes a full search to see that they shut no output out.
    const cycles = result.verdict === 'refuted' && result.cause === 'oscillation';
    return cycles ? decide(model, { ...options, reduce: false }).result : result;
  });
}

function compose(
  net: IndexedNet,
  values: ReadonlyMap<string, boolean | undefined>,
  components: readonly Stg[],
): Model {
  const wires: Wire[] = [];
  const shared = new Map<string, number>();
  for (const { name, kind } of net.stg.signals) {
    if (kind === 'internal') continue;
    shared.set(name, wires.length);
    wires.push({ name, kind, initial: values.get(name), driver: kind === 'input' ? 0 : undefined });
  }
  const specification = partyOf(
    SPECIFICATION,
    net,
    net.stg.signals.map(({ name }) => shared.get(name)),
  );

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
  return { subject: 'components', wires, parties: [specification, ...parties] };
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
