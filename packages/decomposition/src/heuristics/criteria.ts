// The reasons to put outputs into one component. The first four and their vote follow Wist, Vogler and
// Wollowski, "STG Decomposition: Partitioning Heuristics", but are decided on the behaviour of small components
// where the paper looks at the net's structure. A component without a state graph gives no reason to merge.
import { findCscConflicts, findIrreducibleConflicts, type StateGraph } from '@stgkit/statespace';
import type { Criterion } from './merge';
import type { Pair, Sample, Survey } from './survey';

const VOTES_NEEDED = 2;

/** The share of a pair's signals that both components have. It is above 0 and at most 1. */
export function overlap(survey: Survey, pair: Pair): number {
  const [first, second] = pair.map((output) => survey.single(output).signals.length);
  return (first + second) / survey.signalsFor(pair).size - 1;
}

export function sharedInputs(survey: Survey): Criterion {
  return {
    affinity(pair) {
      const [first, second] = pair.map((output) => survey.single(output).signals);
      const sharesInput = first.some((signal) => !pair.includes(signal) && second.includes(signal));
      return sharesInput ? overlap(survey, pair) : 0;
    },
  };
}

export function avoidCsc(survey: Survey): Criterion {
  const alone = new Map(
    survey.outputs.map((output) => [output, codingTrouble([output], survey.single(output))]),
  );
  const gain = (outputs: readonly string[], component: Sample): number => {
    const before = outputs.reduce((sum, output) => sum + alone.get(output)!, 0);
    return before > 0 && before < Infinity ? before - codingTrouble(outputs, component) : 0;
  };
  return {
    affinity: (pair) => gain(pair, survey.double(pair)),
    approves: (outputs, component) => gain(outputs, component) > 0,
  };
}

export function sequential(survey: Survey): Criterion {
  const approves = (_: readonly string[], { graph }: Sample): boolean => !!graph && isSequential(graph);
  return { affinity: (pair) => (approves(pair, survey.double(pair)) ? overlap(survey, pair) : 0), approves };
}

export function locked(survey: Survey): Criterion {
  return {
    affinity(pair) {
      const { graph } = survey.double(pair);
      return graph && outputsAlternate(graph) ? overlap(survey, pair) : 0;
    },
  };
}

export function vote(survey: Survey): Criterion {
  const voters = [sharedInputs, avoidCsc, sequential, locked].map((criterion) => criterion(survey));
  return {
    affinity(pair) {
      const votes = voters.filter((voter) => voter.affinity(pair) > 0).length;
      return votes >= VOTES_NEEDED ? votes + overlap(survey, pair) : 0;
    },
  };
}

/** Counts the outputs that a CSC conflict leaves ambiguous, and all once more if a conflict is irreducible. */
function codingTrouble(outputs: readonly string[], { graph }: Sample): number {
  if (!graph) return Infinity;
  const ambiguous = new Set(findCscConflicts(graph).flatMap((conflict) => conflict.signals));
  if (ambiguous.size === 0) return 0;
  const isIrreducible = findIrreducibleConflicts(graph, { limit: 1 }).length > 0;
  return ambiguous.size + (isIrreducible ? outputs.length : 0);
}

/** Whether no state enables two outputs. */
function isSequential({ signals, size, firstArc, arcSignal }: StateGraph): boolean {
  for (let state = 0; state < size; state++) {
    const enabled = arcSignal.subarray(firstArc[state], firstArc[state + 1]);
    if (enabled.filter((signal) => signals[signal].kind !== 'input').length > 1) return false;
  }
  return true;
}

/** Whether the two outputs take turns on every path. Then a state's code decides which of them is next. */
function outputsAlternate({ signals, firstArc, arcSignal, arcTarget }: StateGraph): boolean {
  const isOddTurn = new Map([[0, false]]);
  const owners = new Map<boolean, number>();
  for (const [state, isOdd] of isOddTurn) {
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      const signal = arcSignal[arc];
      const isOutput = signals[signal].kind !== 'input';
      if (isOutput && (owners.get(isOdd) ?? signal) !== signal) return false;
      if (isOutput) owners.set(isOdd, signal);
      isOddTurn.set(arcTarget[arc], isOdd !== isOutput);
    }
  }
  return new Set(owners.values()).size === 2;
}
