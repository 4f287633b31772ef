// The readers of netlists, libraries and partitions. Those of STGs are fuzzed in their own package.
import { defaultLibrary, readGenlib, readVerilog, writeVerilog } from '@stgkit/circuit';
import { parsePartition } from '@stgkit/decomposition';
import { generateNetlist, protocolOf, readBreeze, writeBreeze } from '@stgkit/handshake';
import { InputError } from '@stgkit/net';
import { damagedCopies } from '../testing';

const file = 'f';
const cells = defaultLibrary();

const VERILOG = `module half (input a, output y); assign y = ~(a & 1'b1) | y; // Initial state: y
endmodule
module top (r1, r2, x); input r1, r2; output x; wire g1, g2, n, h;
  MUTEX m (.r1(r1), .g1(g1), .r2(r2), .g2(g2)); half u (.a(g1), .y(h)); /* cells */
  // This inverter should have a short delay
  inv1 v (.y(n), .a(g2)); and2 w (.y(x), .a(n), .b(h));
  // signal values at the initial state:
  // !r1 !r2 x !g1 !g2 n h
endmodule`;

const GENLIB = `GATE aoi 8 y=!(a*b+c'); PIN * INV 1 999 1 .2 1 .2 # comment
GATE one 0 y=CONST1;
LATCH c2 12 q=a*b+(a^b)*q_next; PIN a NONINV 1 999 1 .2 1 .2 PIN b NONINV 1 999 1 .2 1 .2 SEQ q q_next ASYNCH`;

test.each([
  ['Verilog', VERILOG, (text: string) => writeVerilog(readVerilog(text, { file, cells }))],
  ['genlib', GENLIB, (text: string) => readGenlib(text, { file })],
  [
    'Breeze',
    writeBreeze(generateNetlist('ctrl', [6, 3])),
    (text: string) => readBreeze(text, { file }).netlist.components.map(protocolOf),
  ],
  ['a partition', 'a b, c # one\nd e\nf g h', (text: string) => parsePartition(text, { file })],
])('damaged %s gives a result, or an error that says where', (_, text, read) => {
  read(text);
  let refused = 0;
  for (const copy of damagedCopies(text, 600)) {
    try {
      read(copy);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      // A handshake component with the wrong ports is named instead.
      expect(error.message).toMatch(/^f:|[A-Z]\w+_\d+/);
      refused++;
    }
  }
  expect(refused).toBeGreaterThan(20);
});
