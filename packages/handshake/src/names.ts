// Names for channels, components and modules that can stand side by side in Verilog and as file names.
import { verilogNames } from '@stgkit/circuit';

const SUFFIXES = ['', '_req', '_ack', '_data'];

/** Hands out legal Verilog names that differ also where case is ignored or a wire's suffix is added. */
export class Names {
  private readonly taken: Set<string>;
  private readonly counters = new Map<string, number>();

  constructor(reserved: readonly string[] = []) {
    this.taken = new Set(reserved.map((name) => name.toLowerCase()));
  }

  like(wish: string): string {
    const [stem] = verilogNames([wish]).values();
    for (let number = this.counters.get(stem) ?? 0; ; number++) {
      const name = number === 0 ? stem : `${stem}_${number}`;
      const forms = SUFFIXES.map((suffix) => name.toLowerCase() + suffix);
      if (forms.some((form) => this.taken.has(form))) continue;
      for (const form of forms) this.taken.add(form);
      if (number > 0) this.counters.set(stem, number);
      return name;
    }
  }
}
