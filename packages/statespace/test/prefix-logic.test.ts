import { encode } from '@stgkit/encoding';
import { fire, indexNet, isEnabled, signalsOf } from '@stgkit/net';
import { formulaSize, smallestFormula } from '@stgkit/solvers';
import { buildStateGraph, determinise, findCscConflicts, initialValues } from '@stgkit/statespace';
import { findSupports, nextStateFormulas, nextStateTables } from '@stgkit/statespace/internal';
import { cycle, empty, qr42, randomNet, randomStg, stgOf, vmeRead, vmeReadWithCsc } from '@stgkit/testing';

const bit = (bits, row) => ((bits[row >> 5] >>> (row & 31)) & 1) === 1;
const rowsOf = (table) =>
  Array.from({ length: table.rows }, (_, row) => ({
    code: table.columns.map((column) => bit(column, row)),
    next: bit(table.on, row),
  }));

function evaluate(formula, code) {
  if (formula.op === 'constant') return formula.value;
  if (formula.op === 'literal') return code[formula.variable] === formula.positive;
  return formula.operands[formula.op === 'and' ? 'every' : 'some']((operand) => evaluate(operand, code));
}

function graphOf(stg) {
  const { graph } = buildStateGraph(stg, { maxStates: 2000 });
  return graph && determinise(graph).graph;
}

function expectAgreement(formulas, tables) {
  expect([...formulas.keys()]).toEqual([...tables.keys()]);
  for (const [signal, table] of tables) {
    expect(rowsOf(table).filter(({ code, next }) => evaluate(formulas.get(signal), code) !== next)).toEqual(
      [],
    );
  }
}

/** The code after a run, and the next value of the signal there. */
function stateAfter(stg, trace, signal) {
  const net = indexNet(stg);
  const marking = net.initialMarking.slice();
  const code = initialValues(stg);
  for (const id of trace) {
    const t = stg.transitions.findIndex((transition) => transition.id === id);
    expect(isEnabled(net, marking, t)).toBe(true);
    fire(net, marking, t);
    const { label } = stg.transitions[t];
    if (label) code.set(label.signal, !code.get(label.signal));
  }
  const excited = stg.transitions.some(
    ({ label }, t) => label?.signal === signal && isEnabled(net, marking, t),
  );
  return { code, next: code.get(signal) !== excited };
}

const specifications = Array.from({ length: 16 }, (_, seed) =>
  randomStg(seed, { handshakes: 2 + (seed % 2), dummies: seed % 3 === 0 }),
);
const withCsc = [vmeReadWithCsc(), qr42(), ...specifications.map((stg) => encode(stg, { effort: 0 }).stg)];

test('equations agree with the next-state tables, and are about as small as theirs', () => {
  let [literals, fromTables] = [0, 0];
  for (const stg of withCsc) {
    const tables = nextStateTables(graphOf(stg));
    const { formulas, initiallyHigh } = nextStateFormulas(stg);
    expectAgreement(formulas, tables);
    expect(initiallyHigh).toEqual([...initialValues(stg)].filter(([, high]) => high).map(([name]) => name));
    for (const formula of formulas.values()) literals += formulaSize(formula);
    for (const table of tables.values()) fromTables += formulaSize(smallestFormula(table));
  }
  expect(literals).toBeLessThanOrEqual(1.03 * fromTables);
});

test('a support decides the next value, and no part of it does', () => {
  for (const stg of withCsc) {
    const { supports } = findSupports(stg, signalsOf(stg, 'output', 'internal'));
    for (const [signal, table] of nextStateTables(graphOf(stg))) {
      const decides = (names) => {
        const seen = (code) => code.filter((_, i) => names.includes(stg.signals[i].name)).join();
        const rows = rowsOf(table);
        const on = new Set(rows.filter((row) => row.next).map((row) => seen(row.code)));
        return rows.every((row) => row.next || !on.has(seen(row.code)));
      };
      const support = supports.get(signal);
      expect(decides(support)).toBe(true);
      expect(support.filter((spare) => decides(support.filter((name) => name !== spare)))).toEqual([]);
    }
  }
});

test('a conflict is found where the state graph has one, and its traces replay', () => {
  const conflicting = [vmeRead(), ...specifications].filter(
    (stg) => findCscConflicts(graphOf(stg)).length > 0,
  );
  expect(conflicting.length).toBeGreaterThan(5);
  for (const stg of conflicting) {
    const { signal, traces } = nextStateFormulas(stg).conflict;
    const [high, low] = traces.map((trace) => stateAfter(stg, trace, signal));
    expect(high.code).toEqual(low.code);
    expect([high.next, low.next]).toEqual([true, false]);
  }
});

test('an arbitrary net gets right equations or none', () => {
  let answered = 0;
  for (let seed = 0; seed < 600; seed++) {
    const stg = randomNet(seed);
    const { formulas } = nextStateFormulas(stg);
    if (!formulas) continue;
    answered++;
    expectAgreement(formulas, nextStateTables(graphOf(stg)));
  }
  expect(answered).toBeGreaterThan(20);
});

test('a support keeps to the preferred signals where they will do', () => {
  const stg = cycle('a+ p+ b+ x+ b- x- a- p- b+ y+ b- y-', ['a', 'b']);
  expect(findSupports(stg, ['x'], { prefer: ['a'] }).supports.get('x')).toEqual(['a', 'b']);
  expect(findSupports(stg, ['x'], { prefer: ['p'] }).supports.get('x')).toEqual(['p', 'b']);
  expect(() => findSupports(stg, ['z'])).toThrow('there is no signal z');
});

test('what the method cannot take is a limit that says why', () => {
  const endless = stgOf('.outputs x\n.dummy e\n.graph\nx+ p\np e\ne p\nq x+\n.marking { q }');
  const unsafe = stgOf('.outputs x\n.graph\np x~\nx~ p\n.marking { p=2 }');
  expect(nextStateFormulas(endless).limit).toMatch('dummy e');
  expect(nextStateFormulas(unsafe).limit).toMatch('not safe');
  expect(nextStateFormulas(cycle('x+ y+ x+ y-')).limit).toMatch('inconsistent');
  expect(nextStateFormulas(qr42(), { maxEvents: 3 }).limit).toBe('more than 3 events');
  expect(nextStateFormulas(qr42(), { maxConflicts: 0 }).limit).toBe('more than 0 SAT conflicts');
  expect(nextStateFormulas(empty()).formulas.size).toBe(0);
});
