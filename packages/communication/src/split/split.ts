// Cuts a large controller into small pieces that call each other by four-phase handshakes.
//
// A fragment can go if it holds all transitions of its signals, is never entered twice at once, and both it
// and its successors start with the circuit's own moves, so that no new signal delays an input. The pieces
// are then a correct decomposition with the new signals hidden. Wide forks and joins become trees of narrow
// ones. Pieces are filled from the leaves up, largest first, which keeps their number low.
import { FreshNames, type InsertedSignal, type Stg } from '@stgkit/net';
import { buildStateGraph } from '@stgkit/statespace';
import { separateCalls } from './calls';
import { expand } from './expand';
import { compound, event, followers, type Fragment, rewrite } from './fragment';
import { Pieces } from './pieces';
import { separateQueries } from './queries';
import { type Skeleton, skeletonOf } from './skeleton';

export interface SplitOptions {
  /** The most transitions and states of a piece, without those of the handshake that calls it. */
  readonly pieceEvents?: number;
  readonly pieceStates?: number;
  readonly names?: FreshNames;
}

export interface Split {
  /** The first is what remains of the specification. It alone is returned where nothing can be cut off. */
  readonly pieces: readonly Stg[];
  readonly inserted: readonly InsertedSignal[];
}

/** A way to cut: `parts` of `parent`, which together are `fragment`. */
interface Cut {
  readonly parent: Fragment;
  readonly parts: readonly Fragment[];
  readonly fragment: Fragment;
}

type Fits = (fragment: Fragment) => boolean;

const CALL_EVENTS = 4;
/** Where no piece of the intended size can be cut, a larger one may be. */
const SCALES = [1, 2, 4];

export function split(stg: Stg, options: SplitOptions = {}): Split {
  const { pieceEvents = 16, pieceStates = 230, names = FreshNames.beside(stg) } = options;
  const limits = SCALES.map(
    (scale): Fits =>
      ({ events, states }) =>
        events <= scale * pieceEvents && states <= scale * scale * pieceStates,
  );
  const [fits] = limits;
  const whole = { pieces: [stg], inserted: [] };
  if (stg.transitions.some((t) => [...t.pre, ...t.post].some((arc) => arc.weight > 1))) return whole;
  const skeleton = skeletonOf(stg);
  if (skeleton.fragments.every(fits) || !runsOneAtATime(skeleton, fits)) return whole;

  const pieces = new Pieces(stg, names);
  const fragments = separateQueries(stg, skeleton.fragments, pieces).map((fragment, i) =>
    fits(fragment)
      ? fragment
      : cutDown(separateCalls(fragment, pieces), endsLocally(skeleton, i), pieces, limits),
  );
  if (pieces.inserted.length === 0) return whole;
  return {
    pieces: pieces.build({ ...skeleton, fragments }),
    inserted: pieces.inserted,
  };
}

/** A signal that is high while a fragment runs is consistent just if the fragment is not entered twice. */
function runsOneAtATime(skeleton: Skeleton, fits: Fits): boolean {
  const signals = skeleton.fragments.map((_, i) => ({ name: `busy${i}`, kind: 'output' as const }));
  const fragments = skeleton.fragments.map((fragment, i) => {
    const edges = (['+', '-'] as const).map((edge) =>
      event({ label: { signal: `busy${i}`, edge } }, 'output'),
    );
    return fits(fragment) ? event({ id: `small${i}` }, undefined) : compound('sequence', edges);
  });
  return buildStateGraph(expand('', signals, { ...skeleton, fragments })).graph !== undefined;
}

function endsLocally({ places, fragments }: Skeleton, index: number): boolean {
  const after = places.filter((place) => place.producers.includes(index));
  return after.every((place) => place.consumers.every((next) => fragments[next].startsLocally));
}

function cutDown(
  root: Fragment,
  rootEndsLocally: boolean,
  pieces: Pieces,
  limits: readonly Fits[],
): Fragment {
  const local = followers(root, rootEndsLocally);
  return rewrite(root, (node, original) => {
    for (const fits of limits) {
      while (!fits(node)) {
        const cut = possibleCuts(node, local.get(original) === true, pieces, fits).find(
          ({ fragment }) => pieces.owns(fragment) && pieces.isRepeatable(fragment),
        );
        if (!cut) break;
        node = replace(node, cut, pieces.cut(cut.fragment));
      }
    }
    return node;
  });
}

/** Runs of a sequence and groups of a fork's branches that make a piece, the largest first. */
function possibleCuts(root: Fragment, rootEndsLocally: boolean, pieces: Pieces, fits: Fits): Cut[] {
  const local = followers(root, rootEndsLocally);
  const cuts: Cut[] = [];
  for (const parent of local.keys()) {
    const { kind } = parent;
    if (kind !== 'sequence' && kind !== 'parallel') continue;
    const usable = (branch: Fragment): boolean => branch.startsLocally && fits(branch) && pieces.owns(branch);
    const members = kind === 'sequence' ? parent.parts : parent.parts.filter(usable);
    members.forEach((first, start) => {
      for (let end = start + 1; first.startsLocally && end <= members.length; end++) {
        const parts = members.slice(start, end);
        const fragment = compound(kind, parts);
        if (!fits(fragment)) break;
        const isProper = kind === 'sequence' || (parts.length > 1 && parts.length < parent.parts.length);
        if (isProper && fragment.events > CALL_EVENTS && local.get(members[end - 1]))
          cuts.push({ parent, parts, fragment });
      }
    });
  }
  return cuts.sort((a, b) => b.fragment.events - a.fragment.events || b.fragment.states - a.fragment.states);
}

function replace(root: Fragment, { parent, parts }: Cut, call: Fragment): Fragment {
  return rewrite(root, (node) => {
    if (node !== parent || node.kind === 'event') return node;
    const kept = node.parts.flatMap((part) => (part === parts[0] ? call : parts.includes(part) ? [] : part));
    return compound(node.kind, kept);
  });
}
