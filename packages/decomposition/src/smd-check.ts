// Decides whether a reduced SMD subnet may stand in for the specification. A subnet allows all that the
// specification does, but lacks places, so it may allow more. Kangsah rules out harm by asking for a live
// free-choice net with explicit consistency; here each subnet is checked on its own small state graph.
//
// Needs a subnet with every place that an output waits for, and with the signals of all transitions that
// change one. The edges seen so far then mark those places as in the specification. If they also decide which
// outputs are due, and no output is ever disabled, these are exactly the specification's.
import { signalsOf, type Stg, withKind } from '@stgkit/net';
import { checkStg, initialValues, type Property } from '@stgkit/statespace';

export interface Flaw {
  readonly reason: string;
  /** False where the budget was spent. More SCSMs are then unlikely to help. */
  readonly isCertain: boolean;
}

export const MAX_STATES = 20_000;
const REQUIRED: readonly Property[] = ['consistent', 'output-determinate', 'output-persistent'];

/** `values` are the specification's initial values. */
export function judgeSubnet(
  subnet: Stg,
  outputs: readonly string[],
  values: ReadonlyMap<string, boolean>,
): Flaw | undefined {
  const component = withKind(
    withKind(subnet, signalsOf(subnet, 'output', 'internal'), 'input'),
    outputs,
    'output',
  );
  const { properties } = checkStg(component, { engine: 'explicit', maxStates: MAX_STATES });
  const required = properties.filter(({ property }) => REQUIRED.includes(property));
  const refuted = required.find(({ result }) => result.verdict === 'refuted');
  if (refuted) return { reason: `the subnet is not ${refuted.property}`, isCertain: true };
  if (required.some(({ result }) => result.verdict !== 'proved')) {
    return { reason: `the subnet could not be checked in ${MAX_STATES} states`, isCertain: false };
  }
  const changed = [...initialValues(component)].find(([name, value]) => value !== values.get(name));
  return changed && { reason: `${changed[0]} starts at another value in the subnet`, isCertain: true };
}
