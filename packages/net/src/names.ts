import type { Stg } from './stg';

/**
 * Hands out names that differ from every reserved name and from each other, also where case is ignored
 * and punctuation is written as `_`, as it is in file names and in Verilog.
 */
export class FreshNames {
  private readonly taken = new Set<string>();
  private readonly counters = new Map<string, number>();

  constructor(reserved: Iterable<string> = []) {
    for (const name of reserved) this.taken.add(fold(name));
  }

  /** Reserves the names of the STG's signals, places and dummies. */
  static beside(stg: Stg): FreshNames {
    const dummies = stg.transitions.filter((t) => !t.label).map((t) => t.id.replace(/\/\d+$/, ''));
    return new FreshNames([...[...stg.signals, ...stg.places].map((item) => item.name), ...dummies]);
  }

  /** The stem with the lowest number that is free: `csc0`, `csc1`, ... */
  numbered(stem: string): string {
    let number = this.counters.get(stem) ?? 0;
    while (this.taken.has(fold(stem + number))) number++;
    this.counters.set(stem, number);
    this.taken.add(fold(stem + number));
    return stem + number;
  }

  /** The name itself where it is free, and otherwise a numbered one. */
  like(name: string): string {
    if (this.taken.has(fold(name))) return this.numbered(`${name}_`);
    this.taken.add(fold(name));
    return name;
  }
}

function fold(name: string): string {
  return name.toLowerCase().replace(/\W/g, '_');
}
