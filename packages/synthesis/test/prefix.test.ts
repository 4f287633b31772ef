import { countLiterals } from '@stgkit/circuit';
import { generate } from '@stgkit/handshake';
import { buildStateGraph } from '@stgkit/statespace';
import { synthesise, synthesiseFromPrefix } from '@stgkit/synthesis';
import { qr42, stgOf, vmeRead, vmeReadWithCsc } from '@stgkit/testing';
import { verifyCircuit } from '@stgkit/verification';

const each = (count, text, separator = ' ') =>
  Array.from({ length: count }, (_, i) => text(i)).join(separator);

const cElement = (width) =>
  stgOf(`.inputs ${each(width, (i) => `a${i}`)}
.outputs c
.graph
${each(width, (i) => `a${i}+ c+\nc+ a${i}-\na${i}- c-\nc- a${i}+`, '\n')}
.marking { ${each(width, (i) => `<c-,a${i}+>`)} }`);

const paralleliser = (width) =>
  stgOf(`.inputs go ${each(width, (i) => `a${i}`)}
.outputs done ${each(width, (i) => `r${i}`)}
.internal ${each(width, (i) => `x${i}`)}
.graph
${each(width, (i) => `go+ r${i}+\nr${i}+ a${i}+\na${i}+ x${i}+\nx${i}+ r${i}-\nr${i}- a${i}-\na${i}- done+`, '\n')}
${each(width, (i) => `go- x${i}-\nx${i}- done-`, '\n')}
done+ go-
done- go+
.marking { <done-,go+> }`);

test.each([
  ['a C-element of 24 inputs', cElement(24), 2 * 24 + 1],
  ['a paralleliser of 12 handshakes', paralleliser(12), 8 * 12 + 1],
  ['three pipelines of 12 stages', generate('ppwkcsc', [3, 12]), 175],
])('%s gets a right circuit of its natural size', (_, stg, literals) => {
  const logic = synthesiseFromPrefix(stg);
  const named = (kind) => stg.signals.filter((signal) => signal.kind === kind).map(({ name }) => name);
  const netlist = { name: 'wide', inputs: named('input'), outputs: named('output'), ...logic };
  expect(verifyCircuit(stg, netlist).verdict).toBe('proved');
  expect(countLiterals(logic.gates)).toBeLessThanOrEqual(literals);
});

test('the prefix and the state graph give circuits of one size', () => {
  for (const stg of [vmeReadWithCsc(), qr42()]) {
    const [fromPrefix, fromGraph] = [synthesiseFromPrefix(stg), synthesise(buildStateGraph(stg).graph)];
    expect(countLiterals(fromPrefix.gates)).toBe(countLiterals(fromGraph.gates));
    expect(fromPrefix.initiallyHigh).toEqual(fromGraph.initiallyHigh);
  }
});

test('a conflict or a limit comes instead of gates', () => {
  expect(synthesiseFromPrefix(vmeRead())).toEqual({ conflict: { signal: 'lds', traces: expect.any(Array) } });
  expect(synthesiseFromPrefix(qr42(), { maxEvents: 2 })).toEqual({ limit: 'more than 2 events' });
});
