// Where the handshakes that call pieces return to zero.
//
// A caller holds each handshake high for as long as it can: to the end of its own run, or of the branch or loop
// body that made the call. The falling edges then mirror the rising ones, so that a request is often just a
// wire from the answer before it, and the caller needs no state signal for it.
import { compound, event, fold, type Fragment } from './fragment';

/** A fragment whose branches have released their calls, and the falling edges of all its other calls. */
interface Holding {
  readonly fragment: Fragment;
  readonly release?: Fragment;
}

/** The edges with which a piece answers its own caller, and waits for the request to fall. */
export interface Turn {
  readonly edges: readonly Fragment[];
  /** Whether the caller lets the piece finish after it has answered. */
  readonly early: boolean;
}

export class Releases {
  /** The answers after which nothing visible happens until they have fallen again. Those may come early. */
  readonly early = new Set<string>();

  /** The fragment with all falling edges, and with the turn if there is one. */
  complete(fragment: Fragment, turn?: Turn, outer: readonly Fragment[] = []): Fragment {
    const steps = fragment.kind === 'sequence' ? fragment.parts : [fragment];
    const last = steps[steps.length - 1];
    // Only a piece has a turn, so its size bounds the depth of this recursion.
    if (turn?.early && last.kind === 'choice') {
      const before = steps.slice(0, -1).map((step) => this.hold(step));
      const pending = [...outer, ...releasesOf(before)];
      const options = last.parts.map((option) => this.complete(option, turn, pending));
      return compound('sequence', [...before.map((step) => step.fragment), compound('choice', options)]);
    }
    return this.close(
      steps.map((step) => this.hold(step)),
      turn,
      outer,
    );
  }

  private hold(root: Fragment): Holding {
    return fold<Holding & { steps?: Holding[] }>(root, (node, parts) => {
      if (node.kind === 'event') return { fragment: node, release: node.held ? fall(node) : undefined };
      if (node.kind !== 'sequence' && node.kind !== 'parallel') {
        return {
          fragment: compound(
            node.kind,
            parts.map((part) => this.close(part.steps ?? [part])),
          ),
        };
      }
      const releases = releasesOf(parts);
      const fragment = compound(
        node.kind,
        parts.map((part) => part.fragment),
      );
      return {
        fragment,
        steps: parts,
        release: releases.length > 0 ? compound(node.kind, releases) : undefined,
      };
    });
  }

  /**
   * Puts the turn and the falling edges before the circuit's last move, so that the fragment's own return to
   * zero doubles as theirs, which saves a state signal. A turn that may not come early goes to the very end.
   */
  private close(holdings: readonly Holding[], turn?: Turn, outer: readonly Fragment[] = []): Fragment {
    const steps = holdings.map((step) => step.fragment);
    const calls = holdings.findLastIndex((step) => step.release) + 1;
    const move = steps.findLastIndex((step) => step.startsLocally || step.kind !== 'event');
    const mayPrecede = turn?.early !== false && move > 0 && move >= calls && steps[move].kind === 'event';
    const at = mayPrecede ? move : turn || calls === 0 ? steps.length : calls;
    const answer = steps[at - 1];
    if (turn?.early !== false && answer.kind === 'event' && answer.held && answer.label)
      this.early.add(answer.label.signal);
    const inserted = [...(turn?.edges ?? []), ...outer, ...releasesOf(holdings)];
    return compound('sequence', [...steps.slice(0, at), ...inserted, ...steps.slice(at)]);
  }
}

function releasesOf(holdings: readonly Holding[]): Fragment[] {
  return holdings.flatMap((holding) => holding.release ?? []);
}

function fall({ label, startsLocally }: Extract<Fragment, { kind: 'event' }>): Fragment {
  return event({ label: label && { signal: label.signal, edge: '-' } }, startsLocally ? 'output' : 'input');
}
