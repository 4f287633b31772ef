import { type Arc, InputError, type Signal, type Stg } from '@stgkit/net';
import type { LinearSolver } from '@stgkit/solvers';
import { askingOnce } from './auto-conflicts';
import type { AutoConflictQuestion, ReductionOptions } from './options';
import { freeStem, namePlaces } from './place-names';
import { type Step, reduceInPlace, type ReductionStatistics } from './reducer';
import { type WorkingArc, WorkingNet } from './working-net';

const SHORT_REACH = 64;
/** A net's own dummies are often inner handshakes, whose places bypass whole subcircuits. They go only once. */
const LONG_REACH = 1500;

/** A dummy that could not be removed. */
export interface LeftDummy {
  readonly transition: string;
  /** The hidden signal that it belongs to. None for a dummy of the original net. */
  readonly signal?: string;
  readonly reason: string;
}

/** What all nets that stem from one STG share. */
interface Family {
  readonly model: string;
  readonly placeStem: string;
  readonly options: ReductionOptions;
}

/**
 * A reduced STG that can be reduced further, in time that depends on its present size alone.
 * It never changes, so backtracking is going on from an earlier one.
 */
export class ReducedNet {
  /** The work of the step that made this net. */
  readonly statistics: ReductionStatistics;
  /** The auto-conflicts between visible edges that the policy let pass, in this step or an earlier one. */
  readonly guesses: readonly AutoConflictQuestion[];
  private readonly dummies: LeftDummy[];

  private constructor(
    private readonly net: WorkingNet,
    /** The signals that are not hidden. */
    readonly signals: readonly Signal[],
    private readonly family: Family,
    step: Step,
    earlierGuesses: readonly AutoConflictQuestion[] = [],
  ) {
    const { statistics, guesses, reasons } = reduceInPlace(net, { ...family.options, ...step });
    this.statistics = statistics;
    this.guesses = [...earlierGuesses, ...guesses];
    this.dummies = net
      .transitions()
      .filter((transition) => !transition.label)
      .map((dummy) => {
        const { id, label } = dummy.origin;
        return { transition: id, ...(label && { signal: label.signal }), reason: reasons.get(dummy)! };
      });
  }

  /** The options hold for all later steps too. */
  static of(stg: Stg, hide: Iterable<string> = [], options: ReductionOptions = {}): ReducedNet {
    const hidden = new Set(hide);
    const net = WorkingNet.of(stg);
    const autoConflicts = askingOnce(options.autoConflicts);
    const reach = stg.transitions.every((transition) => transition.label) ? SHORT_REACH : LONG_REACH;
    return new ReducedNet(
      hidden.size > 0 ? net.copyHiding(hidden) : net,
      without(stg.signals, hidden),
      { model: stg.name, placeStem: freeStem(stg), options: { ...options, autoConflicts } },
      { reach },
    );
  }

  /**
   * Turns the signals' transitions into dummies, and reduces again. For a net that is to be reduced further,
   * `gently` leaves the dummies whose contraction would make that harder. `lp` holds for this step alone.
   */
  hide(signals: Iterable<string>, options: { gently?: boolean; lp?: LinearSolver } = {}): ReducedNet {
    const { gently, lp = this.family.options.lp } = options;
    const hidden = new Set(signals);
    return new ReducedNet(
      this.net.copyHiding(hidden),
      without(this.signals, hidden),
      this.family,
      { reach: SHORT_REACH, gently, lp },
      this.guesses.filter(({ label }) => !hidden.has(label.signal)),
    );
  }

  /** The options that it was made with. A function among them remembers its answers. */
  get options(): ReductionOptions {
    return this.family.options;
  }

  left(): LeftDummy[] {
    return [...this.dummies];
  }

  toStg(): Stg {
    const places = this.net.places();
    const names = namePlaces(places, this.family.placeStem);
    const arcOf = ({ place, weight }: WorkingArc): Arc => ({ place: names.get(place)!, weight });
    return {
      name: this.family.model,
      signals: this.signals,
      places: places.map((place) => place.origin ?? { name: names.get(place)!, tokens: place.tokens }),
      transitions: this.net.transitions().map(({ origin: { id }, label, pre, post }) => {
        const arcs = { pre: pre.map(arcOf), post: post.map(arcOf) };
        return label ? { id, label, pre: arcs.pre, post: arcs.post } : { id, pre: arcs.pre, post: arcs.post };
      }),
    };
  }
}

function without(signals: readonly Signal[], hidden: ReadonlySet<string>): Signal[] {
  const rest = signals.filter((signal) => !hidden.has(signal.name));
  if (rest.length + hidden.size === signals.length) return rest;
  const unknown = [...hidden].filter((name) => !signals.some((signal) => signal.name === name));
  throw new InputError(`cannot hide ${unknown.join(', ')}: there is no such signal`);
}
