import { type ClusterModule, protocolOf, readBreeze, writeTopLevel } from '@stgkit/handshake';

const { netlist } = readBreeze(`(breeze-part "module"
  (ports (sync-port "go" passive) (port "i" active input (numeric-type #f 8)))
  (channels (sync) (pull 8) (push 8) (sync) (sync))
  (components
    (component "$BrzFetch" (8 "false") (1 2 3))
    (component "store" ("*/\\nwire \`x") (3 (4 5)))
    (component "sink" () (4))
    (component "sink" () (5))))`);

const topWith = (...modules: ClusterModule[]): string => writeTopLevel(netlist, modules);

const fetch = protocolOf(netlist.components[0])!;
const cluster: ClusterModule = { name: 'sink', protocols: [fetch], spec: fetch.stg };

test('directions follow from sense and kind, or from the other end, or stay open', () => {
  const text = topWith();
  expect(text).toMatch(/^module module_1 \(go_req, go_ack, i_req, i_ack, i_data\);\n {2}input go_req;/);
  expect(text).toContain('output i_req;\n  input i_ack;\n  input [7:0] i_data;\n  wire c3_req;');
  expect(text).toContain('output p2_req;\n  input p2_ack;\n  output [7:0] p2_data;');
  expect(text).toContain('input p0_req;\n  output p0_ack;\n  input [7:0] p0_data;\n  inout p1_0_req;');
});

test('like black boxes share a module, and parameters stay in their comment', () => {
  const text = topWith();
  expect(text.match(/^module \w+/gm)).toEqual([
    'module module_1',
    'module Fetch',
    'module store',
    'module sink',
  ]);
  expect(text).toContain('sink sink_3 (.p0_req(c5_req), .p0_ack(c5_ack));');
  expect(text).not.toMatch(/\*\/|`|^wire/m);
});

test("a cluster's Fetch passes its data on", () => {
  const text = topWith(cluster);
  expect(text).toContain('wire c3_req;');
  expect(text).toContain('assign c3_data = i_data;\n  sink sink_i (.go_req(go_req), .i_req(i_req),');
  expect(text).not.toMatch(/^module (sink|Fetch) /m);
});

test('a data side is a black box on the data and its control wires', () => {
  const dataSide = { channels: ['i', 'c3'], reads: ['Fetch_0_load'], drives: [] };
  const text = topWith({ ...cluster, protocols: [{ ...fetch, dataSide }] });
  expect(text).toContain('Fetch_data Fetch_0 (.p1_data(i_data), .p2_data(c3_data), .load(Fetch_0_load));');
  expect(text).toContain('input [7:0] p1_data;\n  output [7:0] p2_data;\n  input load;');
  expect(text).not.toContain('assign');
});
