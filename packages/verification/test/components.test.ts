import { silence, type Stg, withKind } from '@stgkit/net';
import { cycle, qr42, stgOf, vmeRead, vmeReadWithCsc } from '@stgkit/testing';
import { verifyComponents } from '../src';
import { cellTree, levels } from './designs';
import { droppedArcs } from './mutants';
import { componentFaults } from './simulator';

const buffer = (from: string, to: string) => cycle(`${from}+ ${to}+ ${from}- ${to}-`, [from]);
const spec = buffer('a', 'x');
const net = (head: string, graph: string, marking: string) =>
  stgOf(`${head.replaceAll('; ', '\n')}\n.graph\n${graph.replaceAll('; ', '\n')}\n.marking { ${marking} }`);

describe.each([true, false])('with reduce %s', (reduce) => {
  const verify = (specification: Stg, ...components: Stg[]) =>
    verifyComponents(specification, components, { reduce });

  test('proves a net against itself, and against its state encoding', () => {
    expect(verify(qr42(), qr42()).verdict).toBe('proved');
    expect(verify(vmeRead(), vmeReadWithCsc()).verdict).toBe('proved');
  });

  test("hides signals that the specification lacks, and the specification's internal ones", () => {
    const chain = [buffer('a', 'u'), buffer('u', 'x')];
    expect(verify(spec, ...chain).verdict).toBe('proved');
    expect(verify(withKind(cycle('a+ u+ x+ a- u- x-', ['a']), ['u'], 'internal'), ...chain).verdict).toBe(
      'proved',
    );
  });

  test('takes toggles, dummies, and internal signals of the same name', () => {
    const first = withKind(cycle('a~ i~ u~', ['a']), ['i'], 'internal');
    const second = silence(withKind(cycle('u+ i+ e+ x+ u- i- x-', ['u']), ['i'], 'internal'), ['e']);
    expect(verify(spec, first, second).verdict).toBe('proved');
  });

  test('lets no internal move come before an input', () => {
    const late = withKind(cycle('a+ x+ u+ a- x- u-', ['a']), ['u'], 'internal');
    expect(verify(spec, late)).toMatchObject({ cause: 'refused input', trace: ['a+', 'x+'] });
  });

  test('finds computation interference', () => {
    const result = verify(spec, cycle('a+ u+ u- a-', ['a']), cycle('u+ x+ u- x-', ['u']));
    expect(result).toMatchObject({ cause: 'computation interference', trace: ['a+', 'u+'] });
  });

  test('finds components that disagree on an initial value', () => {
    expect(verify(spec, buffer('a', 'u'), cycle('u- x+ u+ x-', ['u']))).toMatchObject({
      cause: 'wrong edge',
    });
  });

  test('allows a hidden signal to withdraw an output only if the output can come back', () => {
    const head = '.inputs a; .outputs x; .internal u v';
    const toggles = cycle('a~ x~', ['a']);
    expect(verify(toggles, net(head, 'a p; p x u; x a; u v; v p', '<x,a>')).verdict).toBe('proved');
    for (const trap of ['u q', 'u q; q v; v q']) {
      const result = verify(toggles, net(head, `a p; p x u; x a; ${trap}`, '<x,a>'));
      expect(result).toMatchObject({ cause: 'missing output', trace: expect.arrayContaining(['a+', 'u+']) });
    }
  });

  test('refutes a component whose dummies decide on an output', () => {
    const fickle = net('.inputs a; .outputs x; .dummy e', 'a p; p x e; x a; e q', '<x,a>');
    expect(verify(spec, fickle)).toMatchObject({ cause: 'not output-determinate' });
  });

  test('refutes each dropped arc and signal, with a trace that replays', () => {
    const tree = cellTree(['seq', ['par', 'a', 'b'], 'c']);
    expect(verify(tree.spec, ...tree.components).verdict).toBe('proved');
    tree.components.forEach((component, i) => {
      const inputs = component.signals.filter((signal) => signal.kind === 'input');
      for (const mutant of [
        ...droppedArcs(component),
        ...inputs.map(({ name }) => silence(component, [name])),
      ]) {
        const components = tree.components.with(i, mutant);
        const result = verify(tree.spec, ...components);
        expect(result.verdict).toBe('refuted');
        expect(componentFaults(tree.spec, components, result.trace)).toContain(result.cause);
      }
    });
  });
});

test.each([
  [[spec, spec], undefined, 'x is an output of both component 1 (cycle) and component 2 (cycle)'],
  [[buffer('u', 'x')], undefined, 'nothing drives the input u of component 1 (cycle)'],
  [[buffer('x', 'a')], undefined, 'component 1 (cycle) drives a, an input of the specification'],
  [[buffer('a', 'u')], [], 'the output u of component 1 (cycle) is neither hidden nor in the specification'],
  [[spec], ['x'], 'x is hidden, but is an output of the specification'],
])('names a flaw in the interface (%#)', (components, hide, message) => {
  expect(verifyComponents(spec, components, { hide })).toMatchObject({ cause: 'interface', message });
});

test('misses an output that no component has', () => {
  expect(verifyComponents(spec, [])).toMatchObject({ cause: 'missing output', trace: ['a+'] });
});

test('proves a tree of cells within five states a component', () => {
  const { spec, components } = cellTree(levels(['seq', 'par', 'seq', 'par', 'seq', 'par']));
  expect(verifyComponents(spec, components, { maxStates: 5 * components.length }).verdict).toBe('proved');
});
