// Estimates the literals of a graph's complex gates, fast enough to rank thousands of insertions.
//
// A gate must read its triggers. Starting from those literals, each state where the gate is on gets a cube,
// and a literal joins the support only when the known ones cannot keep the cube off the other states. The
// estimate lies between the size of that support and the size of the factored cubes. Codes that are in
// conflict for a gate count as don't-cares, so a graph need not have CSC yet.
import { countBits, lowestBit, wordsFor } from './bits';
import type { Coding } from './coding';

/** How much a literal counts when it occurs once more in the factored cubes. Better factoring often saves it. */
const REPEAT_WEIGHT = 0.7;

export function estimateLiterals(coding: Coding): number {
  const estimator = new Estimator(coding);
  const triggers = triggersOf(coding);
  let total = 0;
  coding.graph.signals.forEach((signal, index) => {
    if (signal.kind !== 'input') total += estimator.gate(index, triggers[index]);
  });
  return total;
}

/** Per signal, the literals that turn its gate on or off. Literal 2i is signal i low, and 2i + 1 high. */
function triggersOf({ graph, next }: Coding): number[][] {
  const { size, words, codes, firstArc, arcTarget, arcSignal } = graph;
  const triggers = graph.signals.map((): number[] => []);
  // Per literal, the gates that it is known to trigger.
  const known = new Int32Array(2 * triggers.length * words);
  for (let state = 0; state < size; state++) {
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      const by = arcSignal[arc];
      const target = arcTarget[arc] * words;
      for (let word = 0; word < words; word++) {
        let changed = next[state * words + word] ^ next[target + word];
        if (word === by >> 5) changed &= ~(1 << (by & 31));
        if (changed === 0) continue;
        const opposed = next[target + word] ^ -((codes[target + (by >> 5)] >>> (by & 31)) & 1);
        for (let literal = 2 * by; literal < 2 * by + 2; literal++) {
          let gates = changed & (literal & 1 ? ~opposed : opposed) & ~known[literal * words + word];
          known[literal * words + word] |= gates;
          for (; gates !== 0; gates &= gates - 1) triggers[32 * word + lowestBit(gates)].push(literal);
        }
      }
    }
  }
  return triggers;
}

/** Sets of states are rows of `width` words. */
class Estimator {
  private readonly width: number;
  private readonly literals: number;
  /** Per literal, the states where it holds now, and those where it is sure to hold next. */
  private readonly holds: Int32Array;
  private readonly holdsNext: Int32Array;
  private readonly uncovered: Int32Array;
  private readonly hit: Int32Array;

  constructor({ graph, next, sameCode, conflicts }: Coding) {
    const { size, words, codes } = graph;
    this.width = wordsFor(size);
    this.literals = 2 * graph.signals.length;
    this.holds = this.transpose(codes, size, words);
    this.holdsNext = this.transpose(next, size, words);
    this.uncovered = new Int32Array(this.width);
    this.hit = new Int32Array(this.width);
    for (let state = 0; state < size && conflicts > 0; state++) {
      for (let other = sameCode[state]; other >= 0; other = sameCode[other]) {
        for (let word = 0; word < words; word++) {
          for (let bits = next[state * words + word] ^ next[other * words + word]; bits; bits &= bits - 1) {
            this.ignore(32 * word + lowestBit(bits), state);
            this.ignore(32 * word + lowestBit(bits), other);
          }
        }
      }
    }
  }

  /** The estimate for one gate. The support grows in place. */
  gate(signal: number, support: number[]): number {
    const { width, uncovered, holds } = this;
    const off = 2 * signal * width;
    const cubes: number[] = [];
    let used = (1 << Math.min(support.length, 30)) - 1;
    for (let i = 0; i < width; i++) uncovered[i] = this.holdsNext[off + width + i];
    for (let word = 0; word < width; word++) {
      while (uncovered[word] !== 0) {
        const cube = this.cubeAround(32 * word + lowestBit(uncovered[word]), off, support);
        for (let i = word; i < width; i++) {
          let covered = uncovered[i];
          for (let k = 0; k < cube.length; k++) covered &= holds[cube[k] * width + i];
          uncovered[i] ^= covered;
        }
        let mask = 0;
        for (const literal of cube) mask |= 1 << (support.indexOf(literal) % 30);
        cubes.push(mask);
        used |= mask;
      }
    }
    const distinct = Math.max(countBits(used), support.length > 30 ? support.length : 0);
    return distinct + REPEAT_WEIGHT * Math.max(0, factoredSize(cubes) - distinct);
  }

  /** A prime cube that holds in the state and in none of the row `off`, from the support as far as possible. */
  private cubeAround(state: number, off: number, support: number[]): number[] {
    const cube: number[] = [];
    for (const literal of support) if (this.holdsIn(literal, state)) cube.push(literal);
    while (this.hits(cube, -1, off)) {
      const literal = this.bestLiteral(state, off);
      support.push(literal);
      cube.push(literal);
    }
    for (let k = cube.length - 1; k >= 0; k--) if (!this.hits(cube, k, off)) cube.splice(k, 1);
    return cube;
  }

  /** Whether the cube, without its literal at `skipped`, meets the row `off`. With none skipped, `hit` says where. */
  private hits(cube: readonly number[], skipped: number, off: number): boolean {
    const { width, holds, holdsNext, hit } = this;
    let any = 0;
    for (let i = 0; i < width; i++) {
      let states = holdsNext[off + i];
      for (let k = 0; k < cube.length && states !== 0; k++)
        if (k !== skipped) states &= holds[cube[k] * width + i];
      if (skipped >= 0 && states !== 0) return true;
      any |= hit[i] = states;
    }
    return any !== 0;
  }

  /** The literal of the state that leaves the fewest states hit, and among those covers the most. */
  private bestLiteral(state: number, off: number): number {
    const { width, holds, hit, uncovered } = this;
    let best = -1;
    let fewest = Infinity;
    let most = -1;
    for (let low = 0; low < this.literals; low += 2) {
      const literal = this.holdsIn(low, state) ? low : low + 1;
      const row = literal * width;
      let left = 0;
      for (let i = 0; i < width && left <= fewest; i++)
        if (hit[i]) left += countBits(hit[i] & holds[row + i]);
      if (left > fewest) continue;
      let covered = row === off + width ? 1 : 0;
      for (let i = 0; i < width; i++) covered += countBits(uncovered[i] & holds[row + i]);
      if (left === fewest && covered <= most) continue;
      best = literal;
      fewest = left;
      most = covered;
    }
    return best;
  }

  private holdsIn(literal: number, state: number): boolean {
    return ((this.holds[literal * this.width + (state >> 5)] >>> (state & 31)) & 1) === 1;
  }

  private ignore(signal: number, state: number): void {
    this.holdsNext[2 * signal * this.width + (state >> 5)] &= ~(1 << (state & 31));
    this.holdsNext[(2 * signal + 1) * this.width + (state >> 5)] &= ~(1 << (state & 31));
  }

  private transpose(codes: Uint32Array, size: number, words: number): Int32Array {
    const { width } = this;
    const rows = new Int32Array(this.literals * width);
    for (let state = 0; state < size; state++) {
      for (let word = 0; word < words; word++) {
        for (let bits = codes[state * words + word] | 0; bits !== 0; bits &= bits - 1) {
          rows[(64 * word + 2 * lowestBit(bits) + 1) * width + (state >> 5)] |= 1 << (state & 31);
        }
      }
    }
    const lastWord = -1 >>> (-size & 31);
    for (let low = 0; low < rows.length; low += 2 * width) {
      for (let i = 0; i < width; i++) rows[low + i] = ~rows[low + width + i];
      rows[low + width - 1] &= lastWord;
    }
    return rows;
  }
}

/** The literals left after dividing by the most frequent one, again and again. A cube is a mask of literals. */
function factoredSize(cubes: readonly number[]): number {
  let size = 0;
  for (let rest = cubes; rest.length > 0;) {
    if (rest.length === 1) return size + countBits(rest[0]);
    let all = 0;
    for (const cube of rest) {
      if (cube === 0) return size;
      all |= cube;
    }
    let divisor = 0;
    let most = 0;
    for (; all !== 0; all &= all - 1) {
      let count = 0;
      for (const cube of rest) if (cube & all & -all) count++;
      if (count <= most) continue;
      divisor = all & -all;
      most = count;
    }
    const quotient: number[] = [];
    const remainder: number[] = [];
    for (const cube of rest) (cube & divisor ? quotient : remainder).push(cube & ~divisor);
    size += 1 + factoredSize(quotient);
    rest = remainder;
  }
  return size;
}
