// The MUTEX instances of a module, with their pins checked.
import { type Instance, type Module, MUTEX } from './verilog-modules';
import { errorAt, type Token } from './verilog-tokens';

export interface MutexPins {
  readonly requests: readonly [Token, Token];
  readonly grants: readonly [Token, Token];
}

const PINS = ['r1', 'g1', 'r2', 'g2'];

export function mutexesIn(module: Module): MutexPins[] {
  return [...module.instances.values()].filter(({ type }) => type.text === MUTEX).map(pinsOf);
}

function pinsOf({ name, pins }: Instance): MutexPins {
  for (const { pin } of pins.values()) {
    if (!PINS.includes(pin.text))
      throw errorAt(pin, `a MUTEX has no pin ${pin.text}, only ${PINS.join(', ')}`);
  }
  const [r1, g1, r2, g2] = PINS.map((pin) => {
    const actual = pins.get(pin)?.actual;
    if (actual?.kind !== 'name') throw errorAt(name, `pin ${pin} of ${name.text} is not connected to a net`);
    return actual;
  });
  return { requests: [r1, r2], grants: [g1, g2] };
}
