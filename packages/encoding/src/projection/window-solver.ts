// Finds the state signals of a window, as additions that fit the whole net. Windows that behave alike are solved once.
//
// The additions can be lifted because the window allows every firing sequence of the net, and because the new
// transitions wait for new places only, which only the window's transitions touch. So in the net too the signals
// are consistent and persistent, and they hold no input back, and no output for good.
import { encode } from '../encode';
import type { End, NetInsertion } from '../net-insertion';
import { realise } from '../realise';
import type { Window } from './window';

interface Solved {
  /** The transitions of the window that was solved. */
  readonly ids: readonly string[];
  readonly insertion?: NetInsertion;
}

export class WindowSolver {
  private readonly solved = new Map<string, Solved>();

  constructor(private readonly effort: number) {}

  solve(window: Window, freshName: () => string): NetInsertion | undefined {
    const key = behaviourOf(window);
    const own = window.stg.transitions.map(({ id }) => id);
    const { ids, insertion } = this.solved.get(key) ?? { ids: own, insertion: this.search(window) };
    this.solved.set(key, { ids, insertion });
    if (!insertion) return undefined;

    const signals = insertion.signals.map(freshName);
    const endOf = (end: End): End => (typeof end === 'string' ? own[ids.indexOf(end)] : end);
    return {
      signals,
      transitions: insertion.transitions.map(({ signal, edge }) => ({
        signal: signals[insertion.signals.indexOf(signal)],
        edge,
      })),
      places: insertion.places.map(({ tokens, producers, consumers }) => ({
        tokens,
        producers: producers.map(endOf),
        consumers: consumers.map(endOf),
      })),
      superseded: [],
    };
  }

  private search({ stg, graph }: Window): NetInsertion | undefined {
    const result = encode(stg, { effort: this.effort });
    if (!result.encoded || result.inserted.length === 0) return undefined;
    const isStateMachine = result.graph.arcTransition.includes(-1);
    return isStateMachine ? undefined : realise(stg, graph, result.graph);
  }
}

/** The state graph without its names. */
function behaviourOf({ graph }: Window): string {
  const { signals, codes, firstArc, arcTarget, arcSignal, arcTransition } = graph;
  const kinds = signals.map(({ kind }) => kind === 'input');
  return [kinds, codes, firstArc, arcTarget, arcSignal, arcTransition].join(';');
}
