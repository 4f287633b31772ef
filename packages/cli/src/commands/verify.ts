import { readVerilog } from '@stgkit/circuit';
import { decodeText } from '@stgkit/formats';
import { InputError, type Stg, type Verdict } from '@stgkit/net';
import { withSignalNames } from '@stgkit/orchestrator';
import type { Command } from 'commander';
import { loadLibrary, loadStg, nameOf, readBytes } from '../input';
import { addCommand, type BudgetFlags, libraryOption, nameList, withBudgetFlags } from '../options';
import { describe, explain, finish } from '../outcome';
import { runJob } from '../run-job';

interface Flags extends BudgetFlags {
  readonly hide?: string[];
  readonly conformance?: boolean;
  readonly lib?: string;
}

export function addVerify(program: Command): void {
  const command = addCommand(
    program,
    'verify',
    'check component STGs, or one Verilog netlist, against a specification',
    'controller.g out/circuit.v',
    'controller.g out/components/*.g',
  )
    .argument('<spec>', 'the specification, or - for standard input')
    .argument('<files...>', 'component STGs, or one Verilog netlist')
    .addOption(libraryOption())
    .option('--conformance', 'accept an implementation with less concurrency than the specification')
    .option(
      '--hide <signals>',
      'outputs of components to hide (default: all that the specification lacks)',
      nameList,
    );
  withBudgetFlags(command).action(async (path: string, files: string[], flags: Flags) => {
    const verdict = await judge(loadStg(path, flags), files, flags);
    const lines = verdict.verdict === 'refuted' ? explain(verdict) : [];
    finish({ verdict: verdict.verdict, lines: [describe(verdict), ...lines], data: verdict }, flags);
  });
}

/** Zero bytes are dropped, so that UTF-16 shows too. */
function isVerilog(bytes: Uint8Array): boolean {
  return /^[ \t]*endmodule\b/m.test(Buffer.from(bytes.filter(Boolean)).toString('latin1'));
}

function judge(spec: Stg, paths: readonly string[], flags: Flags): Promise<Verdict> {
  const { hide, maxStates, conformance } = flags;
  const files = paths.map((path) => ({ path, bytes: readBytes(path) }));
  const circuit = files.find(({ path, bytes }) => /\.s?v$/i.test(path) || isVerilog(bytes));
  if (!circuit) {
    const components = files.map(({ path, bytes }) => loadStg(path, flags, bytes));
    return runJob('verifyComponents', spec, { components, hide, maxStates, conformance }, flags);
  }
  const file = nameOf(circuit.path);
  if (files.length > 1)
    throw new InputError('a netlist is verified on its own, without other files', { file });
  if (hide)
    throw new InputError('--hide is for component STGs; the wires of a netlist are always hidden', { file });
  const netlist = withSignalNames(
    spec,
    readVerilog(decodeText(circuit.bytes, { file }), { file, cells: loadLibrary(flags.lib, flags) }),
  );
  return runJob('verifyCircuit', spec, { netlist, maxStates, conformance }, flags);
}
