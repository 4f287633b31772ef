import { SatSolver } from '@stgkit/solvers';
import { seededRandom } from '@stgkit/testing';
import Logic from 'logic-solver';
import { allCodes } from './tables';

function solverOf(variables: number, clauses: number[][] = []): SatSolver {
  const solver = new SatSolver();
  for (let i = 0; i < variables; i++) solver.newVariable();
  for (const clause of clauses) solver.addClause(clause);
  return solver;
}

function randomLiterals(random: () => number, variables: number, length: number): number[] {
  return Array.from({ length }, () => (1 + Math.floor(random() * variables)) * (random() < 0.5 ? 1 : -1));
}

function modelSatisfies(solver: SatSolver, clauses: number[][]): boolean {
  return clauses.every((clause) => clause.some((literal) => solver.value(Math.abs(literal)) === literal > 0));
}

/** One pigeon more than there are holes. The first clause gives the first pigeon a hole. */
function pigeonClauses(holes: number): number[][] {
  const seats = Array.from({ length: holes + 1 }, (_, p) =>
    Array.from({ length: holes }, (_, h) => p * holes + h + 1),
  );
  const apart = seats.flatMap((own, p) =>
    seats.slice(0, p).flatMap((other) => own.map((v, h) => [-v, -other[h]])),
  );
  return [...seats, ...apart];
}

test('answers, models and cores match brute force while clauses are added', () => {
  const random = seededRandom(1);
  const trueIn = (code) => (literal) => code[Math.abs(literal) - 1] === literal > 0;
  for (let i = 0; i < 60; i++) {
    const solver = solverOf(9);
    const clauses = [];
    for (let models = allCodes(9); models.length > 0;) {
      const clause = randomLiterals(random, 9, 2 + Math.floor(random() * 3));
      clauses.push(clause);
      solver.addClause(clause);
      models = models.filter((code) => clause.some(trueIn(code)));
      const assumptions = randomLiterals(random, 9, Math.floor(random() * 5));
      const isPossible = (literals) => models.some((code) => literals.every(trueIn(code)));
      expect(solver.solve({ assumptions })).toBe(isPossible(assumptions) ? 'sat' : 'unsat');
      if (isPossible(assumptions)) {
        expect(modelSatisfies(solver, [...clauses, ...assumptions.map((literal) => [literal])])).toBe(true);
      } else {
        const core = solver.failedAssumptions();
        expect([core.every((literal) => assumptions.includes(literal)), isPossible(core)]).toEqual([
          true,
          false,
        ]);
      }
    }
  }
});

test('answers on hard random 3-SAT match logic-solver', () => {
  const random = seededRandom(2);
  const answers = new Set();
  for (let i = 0; i < 12; i++) {
    const clauses = Array.from({ length: 426 }, () => randomLiterals(random, 100, 3));
    const oracle = new Logic.Solver();
    for (const clause of clauses) oracle.require(Logic.or(clause.map((l) => (l > 0 ? `x${l}` : `-x${-l}`))));
    const solver = solverOf(100, clauses);
    const answer = solver.solve();
    expect(answer).toBe(oracle.solve() ? 'sat' : 'unsat');
    expect(answer === 'unsat' || modelSatisfies(solver, clauses)).toBe(true);
    answers.add(answer);
  }
  expect(answers.size).toBe(2);
});

test('a spent budget is undecided, and the solver stays right through clause deletion', () => {
  const [first, ...rest] = pigeonClauses(8);
  const clauses = [[...first, -73], ...rest];
  const solver = solverOf(73, clauses);
  expect(solver.solve({ assumptions: [73], maxConflicts: 0 })).toBe('undecided');
  expect(solver.solve({ assumptions: [73], maxConflicts: 3000 })).toBe('undecided');
  expect(solver.solve({ assumptions: [73] })).toBe('unsat');
  expect(solver.failedAssumptions()).toEqual([73]);
  expect(solver.solve()).toBe('sat');
  expect(modelSatisfies(solver, clauses)).toBe(true);
});

test('a core leaves out assumptions that play no part', () => {
  const solver = solverOf(4, [
    [-1, 2],
    [-2, -3],
  ]);
  expect(solver.solve({ assumptions: [4, 1, 3] })).toBe('unsat');
  expect(solver.failedAssumptions()).toEqual([1, 3]);
});

test('a preferred phase outlasts a call that forced the other value', () => {
  const solver = solverOf(2);
  solver.setPhase(1, true);
  solver.solve({ assumptions: [-1, 2] });
  solver.solve();
  expect([solver.value(1), solver.value(2)]).toEqual([true, true]);
});

test('no clause is satisfiable, and the empty clause is not', () => {
  expect([solverOf(0).solve(), solverOf(0, [[]]).solve()]).toEqual(['sat', 'unsat']);
});

test('misuse is refused', () => {
  const solver = solverOf(1);
  expect(() => solver.addClause([0])).toThrow('0 is not a variable');
  expect(() => solver.solve({ assumptions: [-2] })).toThrow('2 is not a variable');
  expect(() => solver.solve({ maxConflicts: NaN })).toThrow('budget');
  expect(() => solver.value(1)).toThrow('no model');
});
