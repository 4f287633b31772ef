import { cycle, stgOf } from '@stgkit/testing';
import { verifyCircuit, verifyComponents } from '../src';
import { beside, design } from './designs';

const fork = stgOf(`.inputs a
.outputs x y
.graph
a+ x+ y+
x+ a-
y+ a-
a- x- y-
x- a+
y- a+
.marking { <x-,a+> <y-,a+> }`);

describe.each([true, false])('with reduce: %s', (reduce) => {
  const options = { conformance: true, reduce };

  test('outputs may be ordered', () => {
    const { netlist } = design(fork, ['x = a', 'y = x']);
    const components = [cycle('a+ x+ y+ a- x- y-', ['a'])];
    expect(verifyCircuit(fork, netlist, { reduce }).cause).toBe('missing output');
    expect(verifyCircuit(fork, netlist, options).verdict).toBe('proved');
    expect(verifyComponents(fork, components, { reduce }).cause).toBe('missing output');
    expect(verifyComponents(fork, components, options).verdict).toBe('proved');
  });

  test('an output may not stay away for good', () => {
    const { netlist } = design(fork, ['x = a', 'y = y x']);
    expect(verifyCircuit(fork, netlist, options)).toMatchObject({
      cause: 'missing output',
      trace: ['a+', 'x+'],
    });
  });

  test('an output may not starve while the rest runs on', () => {
    const spec = beside(cycle('a+ x+ a- x-', ['a']), cycle('a+ x+ a- x-', ['a']));
    const { netlist } = design(spec, ['x = a', "x' = a' x'"]);
    expect(verifyCircuit(spec, netlist, options).message).toContain("calls for x'+");
  });

  test('inputs may not be ordered', () => {
    const spec = stgOf(`.inputs a b
.outputs x
.graph
a+ x+
b+ x+
x+ a- b-
a- x-
b- x-
x- a+ b+
.marking { <x-,a+> <x-,b+> }`);
    expect(verifyComponents(spec, [cycle('a+ b+ x+ a- b- x-', ['a', 'b'])], options).cause).toBe(
      'refused input',
    );
  });
});
