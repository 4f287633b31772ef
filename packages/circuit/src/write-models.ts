// Writes Verilog simulation models of cells and of MUTEX, each with a new random delay for every edge.
//
// A model switches at even times only. That leaves the odd ones to the testbench, so that neither ever
// samples logic that is still settling.
import { FreshNames } from '@stgkit/net';
import { type Cell, cellsOf } from './cell';
import type { Netlist } from './netlist';
import { format } from './notation';
import { moduleNameBeside } from './verilog-names';
import { declaration, VERILOG } from './write-verilog';

/** No model takes longer to follow its inputs. */
export const MAX_DELAY = 68;

/** Mostly short and now and then long, so that one gate can lose a race against several. */
const DELAY = '#(2 * ({$random(seed)} % (2 << {$random(seed)} % 5)) + 2 - $time % 2);';

const SEEDING = `if (!$value$plusargs("seed=%d", seed)) seed = 1;
        seed = seed ^ $random;`;

const MUTEX_MODEL = `// Grants one request at a time. Of two that wait, either may win.
module MUTEX (r1, g1, r2, g2);
    input r1, r2;
    output g1, g2;
\`ifndef SYNTHESIS
    integer seed;
    reg state1, state2;
    wire next1 = r1 & ~g2 & (state2 !== 1'b1);
    wire next2 = r2 & ~g1 & (state1 !== 1'b1);
    assign g1 = state1, g2 = state2;
    initial begin
        ${SEEDING}
        forever begin
            wait (state1 !== next1 || state2 !== next2);
            ${DELAY}
            if (state1 !== next1 && (state2 === next2 || $random(seed) < 0)) state1 <= next1;
            else state2 <= next2;
            #1;
        end
    end
\`endif
endmodule
`;

/** Where SYNTHESIS is defined, a cell is its bare function and MUTEX is empty. */
export function writeModels(netlist: Netlist): string {
  const cells = cellsOf(netlist.gates);
  const delay = moduleNameBeside(netlist, 'random_delay');
  return [
    '// Simulation models with random delays. +seed=N chooses other delays.\n',
    ...(cells.length > 0 ? [delayModel(delay)] : []),
    ...cells.map((cell) => cellModel(cell, delay)),
    ...(netlist.mutexes?.length ? [MUTEX_MODEL] : []),
  ].join('\n');
}

/** The parameter that takes the delay from one instance of the cell. */
export function fastParameter({ output, inputs }: Cell): string {
  return new FreshNames([output, ...inputs]).like('FAST');
}

function cellModel(cell: Cell, delay: string): string {
  const { name, inputs, output, expression } = cell;
  const fast = fastParameter(cell);
  const instance = new FreshNames([output, ...inputs]).like('delay');
  const body = [
    `parameter ${fast} = 0;`,
    ...declaration('output', [output]),
    ...declaration('input', inputs),
    `${delay} #(${fast}) ${instance} (${output}, ${format(expression, VERILOG)});`,
  ];
  return `module ${name} (${[output, ...inputs].join(', ')});\n    ${body.join('\n    ')}\nendmodule\n`;
}

function delayModel(name: string): string {
  return `// Follows its input after a random time, or at once where FAST is set.
module ${name} (out, next);
    parameter FAST = 0;
    output out;
    input next;
\`ifdef SYNTHESIS
    assign out = next;
\`else
    integer seed;
    reg state;
    assign out = FAST ? next : state;
    initial if (!FAST) begin
        ${SEEDING}
        forever begin
            wait (state !== next);
            ${DELAY}
            state <= next;
            #1;
        end
    end
\`endif
endmodule
`;
}
