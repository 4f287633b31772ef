// Legal Verilog names for nets, without escaped identifiers.
import { cellsOf } from './cell';
import type { Netlist } from './netlist';
import { netsOf, renameNets } from './rename';

/** The keywords of Verilog-2005 (IEEE 1364-2005, annex B). */
const KEYWORDS: ReadonlySet<string> = new Set(
  `always and assign automatic begin buf bufif0 bufif1 case casex casez cell cmos config deassign default
  defparam design disable edge else end endcase endconfig endfunction endgenerate endmodule endprimitive
  endspecify endtable endtask event for force forever fork function generate genvar highz0 highz1 if ifnone
  incdir include initial inout input instance integer join large liblist library localparam macromodule
  medium module nand negedge nmos nor noshowcancelled not notif0 notif1 or output parameter pmos posedge
  primitive pull0 pull1 pulldown pullup pulsestyle_ondetect pulsestyle_onevent rcmos real realtime reg release
  repeat rnmos rpmos rtran rtranif0 rtranif1 scalared showcancelled signed small specify specparam strong0
  strong1 supply0 supply1 table task time tran tranif0 tranif1 tri tri0 tri1 triand trior trireg unsigned use
  uwire vectored wait wand weak0 weak1 while wire wor xnor xor`.split(/\s+/),
);

export function isKeyword(word: string): boolean {
  return KEYWORDS.has(word);
}

export function isLegal(name: string): boolean {
  return name === plain(name) && !isKeyword(name);
}

/**
 * A legal and distinct name for each of `names`. A legal name keeps its spelling. In the others punctuation
 * becomes `_`, and a suffix `_1`, `_2`, ... is added where that gives a keyword or a name that is taken.
 */
export function verilogNames(names: readonly string[]): Map<string, string> {
  return namesBeside(names, new Set());
}

/** The netlist under legal names. Ports choose first, so their names do not depend on the internal nets. */
export function withVerilogNames(netlist: Netlist): Netlist {
  const [name] = namesBeside([netlist.name], new Set(elementNames(netlist))).values();
  return { ...renameNets(netlist, netNames(netlist)), name };
}

/** What each net is called in Verilog. */
export function netNames(netlist: Netlist): Map<string, string> {
  const ports = verilogNames([...netlist.inputs, ...netlist.outputs]);
  const internal = netsOf(netlist).filter((net) => !ports.has(net));
  return new Map([...ports, ...namesBeside(internal, new Set(ports.values()))]);
}

/** A name for a further module beside the netlist's own and those that it instantiates. */
export function moduleNameBeside(netlist: Netlist, wanted: string): string {
  const taken = new Set([withVerilogNames(netlist).name, ...elementNames(netlist)]);
  return namesBeside([wanted], taken).get(wanted)!;
}

function elementNames({ gates }: Netlist): string[] {
  return ['MUTEX', ...cellsOf(gates).map((cell) => cell.name)];
}

function namesBeside(names: readonly string[], reserved: ReadonlySet<string>): Map<string, string> {
  const kept = new Set(names.filter((name) => isLegal(name) && !reserved.has(name)));
  const taken = new Set([...reserved, ...kept]);
  const counters = new Map<string, number>();

  function fresh(stem: string): string {
    let name = stem;
    while (taken.has(name) || isKeyword(name)) {
      const suffix = (counters.get(stem) ?? 0) + 1;
      counters.set(stem, suffix);
      name = `${stem}_${suffix}`;
    }
    taken.add(name);
    return name;
  }

  return new Map([...new Set(names)].map((name) => [name, kept.has(name) ? name : fresh(plain(name))]));
}

function plain(name: string): string {
  return name.replace(/\W/g, '_').replace(/^(?![A-Za-z_])/, '_');
}
