// Nets with the structures that Wist, Schaefer, Vogler and Wollowski discuss, and what the tests ask of a result.
import { decompose, partition } from '@stgkit/decomposition';
import { indexNet } from '@stgkit/net';
import { buildStateGraph, determinise, findIrreducibleConflicts } from '@stgkit/statespace';
import { cycle, stgOf } from '@stgkit/testing';
import { verifyComponents } from '@stgkit/verification';

export function netOf(inputs, outputs, marking, ...paths) {
  const arcs = paths.flatMap((path) => {
    const nodes = path.split(' ');
    return nodes.slice(1).map((node, i) => `${nodes[i]} ${node}`);
  });
  return stgOf(
    `.inputs ${inputs}\n.outputs ${outputs}\n.graph\n${arcs.join('\n')}\n.marking { ${marking} }\n`,
  );
}

/** The component of `y` sees `a+ a-` with nothing between. */
export const selfTrigger = () => cycle('x+ a+ x- a- y~', ['a']);

/** The components of `y` and `z` have the same self-trigger. */
export const sharedSelfTrigger = () =>
  netOf('a', 'x y z', '<y~,x+> <z~,x+>', 'x+ a+ x- a- y~ x+', 'a- z~ x+');

/** After `a+` the environment chooses whether `x` or `s` answers, so both must wait for the gyroscope. */
export const choiceAfterEntry = () =>
  netOf('a b c', 'y x s', 'start', 'start a+ p b+ x+ b- x- q a- y~ start', 'p c+ s+ c- s- q');

export const finest = (stg) => decompose(stg, partition(stg, 'finest')).components;

export const componentOf = (result, output) =>
  result.components.find((c) => c.block.outputs.includes(output));

export const namesIn = (stg, kind) => stg.signals.filter((s) => s.kind === kind).map((s) => s.name);

export function expectCorrect(stg, result) {
  expect(result).toMatchObject({ resolved: true });
  const hide = result.inserted.map((signal) => signal.name);
  const components = result.components.map((component) => component.stg);
  expect(verifyComponents(stg, components, { hide })).toMatchObject({ verdict: 'proved' });
  for (const component of components) {
    expect(findIrreducibleConflicts(determinise(buildStateGraph(component).graph).graph)).toEqual([]);
  }
  const net = indexNet(result.specification);
  const delayed = net.stg.transitions.flatMap((t, i) =>
    hide.includes(t.label?.signal) ? net.post[i].flatMap((place) => net.consumers[place]) : [],
  );
  const local = (t) => ['output', 'internal'].includes(net.stg.signals[net.signalOf[t]]?.kind);
  expect(delayed.filter((t) => !local(t))).toEqual([]);
}
