// Icarus Verilog runs our testbenches, and Yosys reads our netlists.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  defaultLibrary,
  type Netlist,
  readVerilog,
  renameNets,
  writeModels,
  writeTestbench,
  writeVerilog,
} from '@stgkit/circuit';
import { writeG } from '@stgkit/formats';
import { type Stg, withKind } from '@stgkit/net';
import { root, sandbox } from '../../packages/cli/test/run';
import { cycle, mutex, stgOf, vmeRead } from '../testing';
import { needing } from './needing';

const { path, read, write, list, stgkit } = sandbox();

function run(tool: string, ...args: string[]) {
  const { status, stdout, stderr, error } = spawnSync(tool, args, { cwd: path('out'), encoding: 'utf8' });
  if (error) throw error;
  return { status, text: stdout + stderr };
}

function synthesise(spec: Stg, flags: string) {
  write('spec.g', writeG(spec));
  expect(stgkit(`synth spec.g -o out --testbench ${flags}`)).toMatchObject({ status: 0 });
}

function simulate(...plusargs: string[]) {
  expect(run('iverilog', '-g2005', 'circuit.v', 'models.v', 'testbench.v')).toEqual({ status: 0, text: '' });
  return run('vvp', '-n', 'a.out', ...plusargs);
}

const passes = (how = /^PASS after \d{4} edges\n$/) => ({ status: 0, text: expect.stringMatching(how) });
const fails = (why = /FAIL/) => ({ status: 1, text: expect.stringMatching(why) });
const edit = (pattern: RegExp, text: string) =>
  write('out/circuit.v', read('out/circuit.v').replace(pattern, text));

/** Its inputs say nothing of its state, so it cannot start without a reset. */
const divider = cycle('a+ x+ a- y+ a+ x- a- y-', ['a']);

const FLAGS = [
  '--reset high',
  '--reset low --style gc',
  '--reset high --style standard-c',
  '--reset low --lib default',
  '--lib default',
];

needing('iverilog')('Icarus Verilog', () => {
  test.each(FLAGS)('passes a controller made with %s, and fails it with a gate broken', (flags) => {
    synthesise(vmeRead(), flags);
    expect(simulate()).toEqual(passes());
    expect(simulate('+seed=2')).toEqual(passes());
    edit(/assign dtack = .*|\w+ \w+ \(\.y\(dtack\).*/, 'assign dtack = lds;');
    expect(simulate()).toEqual(fails(/FAIL: (unexpected|missing) dtack/));
  });

  test.each(['--reset high', '--reset low --lib default'])(
    'tells an arbiter made with %s from wires',
    (flags) => {
      synthesise(mutex(2), flags);
      expect(simulate()).toEqual(passes());
      write('out/models.v', read('out/models.v').replace(/(wire next\d = r\d).*/g, '$1;'));
      expect(simulate()).toEqual(fails(/unexpected g\d\+/));
    },
  );

  test.each(FLAGS)('passes a circuit made with %s whose state its inputs do not decide', (flags) => {
    synthesise(divider, flags);
    expect(simulate()).toEqual(passes());
  });

  test('notices a reset that reaches no gate', () => {
    synthesise(divider, '--reset high');
    edit(/(?<=assign .*)\breset\b/g, "1'b0");
    expect(simulate()).toEqual(fails(/reset leaves \w+ at x/));
  });

  function circuit(ports: string, body: string, values: string): Netlist {
    const text = `module testbench (${ports});\n${body}\n// Initial state: ${values}\nendmodule`;
    return readVerilog(text, { cells: defaultLibrary() });
  }

  function play(spec: Stg, netlist: Netlist, ...plusargs: string[]) {
    write('out/circuit.v', writeVerilog(netlist));
    write('out/models.v', writeModels(netlist));
    write('out/testbench.v', writeTestbench(spec, netlist));
    return simulate(...plusargs);
  }

  const handshake = cycle('a+ x+ a- x-', ['a']);
  const follower = (body: string, values = '!x') => circuit('input a, output x', body, values);
  const buffer = follower('assign x = a;');

  test('a seed decides the run', () => {
    const [first, again, other] = [1, 1, 2].map((seed) =>
      play(handshake, buffer, `+seed=${seed}`, '+edges=6', '+trace'),
    );
    expect(first).toEqual(passes(/^(\d+ [ax][+-]\n){6}PASS after 6 edges/));
    expect(again).toEqual(first);
    expect(other).not.toEqual(first);
  });

  test('an X, and an output that never comes, are failures', () => {
    expect(play(handshake, follower('assign x = a | x;'))).toEqual(fails(/missing x-/));
    play(handshake, buffer);
    edit(/= a;/, "= a & 1'bx;");
    expect(simulate()).toEqual(fails(/x is X/));
  });

  test('an output is missed even while the rest of the circuit runs by itself', () => {
    const spec = stgOf('.inputs a\n.outputs x y\n.graph\na x\nx a\np y\ny p\n.marking {<x,a> p}');
    const netlist = (x: string) => circuit('input a, output x, y', `assign y = ~y, x = ${x};`, '!x !y');
    expect(play(spec, netlist('a'))).toEqual(passes(/PASS/));
    expect(play(spec, netlist('a | x'))).toEqual(fails(/missing x-/));
  });

  test('an assign has a delay, so a race between gates shows', () => {
    expect(play(handshake, follower('assign n = ~a, h = h & (a | n), x = a & h;', '!x n h'))).toEqual(
      fails(),
    );
  });

  test('an assign is atomic, so a race inside it does not', () => {
    const netlist = follower('assign h = h & (a | ~a), x = a & h;', '!x h');
    expect(play(handshake, netlist)).toEqual(passes());
  });

  test('only a fast inverter wins every race', () => {
    const netlist = (comment: string) =>
      follower(
        `${comment}\ninv1 u (.y(n), .a(a)); oa21 v (.y(h), .a1(a), .a2(n), .b(h)); and2 w (.y(x), .a(a), .b(h));`,
        '!x n h',
      );
    expect(play(handshake, netlist('// #PRAGMA: zero delay'))).toEqual(passes());
    expect(play(handshake, netlist(''))).toEqual(fails());
  });

  test('arc weights count, and a specification may come to rest', () => {
    const spec = stgOf('.inputs a\n.outputs x\n.graph\np a(2)\na x\nx q\nq a\n.marking {p=7 q}');
    expect(play(spec, buffer)).toEqual(passes(/PASS after 6 edges, where the specification comes to rest/));
  });

  test('silent transitions may loop, and choose between inputs', () => {
    const spec = stgOf(`.inputs a b\n.outputs x\n.dummy d e f g\n.graph
p d e f\nf p\nd a+\ne b+\na+ g\ng x+\nx+ a-\na- x-\nx- p\nb+ x+/1\nx+/1 b-\nb- x-/1\nx-/1 p\n.marking {p}`);
    const netlist = (x: string) => circuit('input a, b, output x', `assign x = ${x};`, '!x');
    expect(play(spec, netlist('a | b'))).toEqual(passes());
    expect(play(spec, netlist('a'))).toEqual(fails(/missing x\+/));
    expect(play(spec, netlist('b'))).toEqual(fails(/missing x\+/));
  });

  test('the bench follows the winner of an internal arbitration, and refuses to guess it', () => {
    const client = (i: number) =>
      `r${i}+ g${i}+\ng${i}+ x${i}+\nx${i}+ r${i}-\nr${i}- g${i}-\ng${i}- x${i}- p\nx${i}- r${i}+\np g${i}+`;
    const spec = withKind(
      stgOf(
        `.inputs r1 r2\n.outputs x1 x2 g1 g2\n.graph\n${client(1)}\n${client(2)}\n.marking {p <x1-,r1+> <x2-,r2+>}`,
      ),
      ['g1', 'g2'],
      'internal',
    );
    const body = 'MUTEX m (.r1(r1), .g1(g1), .r2(r2), .g2(g2)); assign x1 = g1, x2 = g2;';
    const netlist = circuit('input r1, r2, output x1, x2', body, '!x1 !x2 !g1 !g2');
    expect(play(spec, netlist)).toEqual(passes());
    expect(() => writeTestbench(spec, renameNets(netlist, new Map([['g1', 'w']])))).toThrow(/who wins/);
  });

  test("users' names stay text", () => {
    const name = 'é%s"`x\\';
    const spec = cycle(`level+ ${name}+ level- ${name}-`, ['level']);
    const names = new Map([
      ['a', 'level'],
      ['x', name],
    ]);
    expect(play(spec, renameNets(follower('assign x = a | x;'), names)).text).toContain(
      `missing ${name}- after`,
    );
  });
});

needing('yosys')('Yosys', () => {
  const reads = (command: string) => run('yosys', '-q', '-p', `${command}; hierarchy -check -auto-top`);

  test.each([
    ...FLAGS.map((flags): [string, Stg] => [flags, vmeRead()]),
    ['--reset low --lib default', mutex(2)],
  ])('reads the Verilog and the BLIF made with %s (%#)', (flags, spec) => {
    synthesise(spec, flags);
    expect(reads('read_verilog circuit.v models.v')).toEqual({ status: 0, text: '' });
    expect(reads('read_blif circuit.blif')).toEqual({ status: 0, text: '' });
  });

  test('reads a resynthesised design with its clusters', () => {
    expect(stgkit('resynth - -o out', readFileSync(join(root, 'examples/adder.breeze'), 'utf8')).status).toBe(
      0,
    );
    const clusters = list('out').filter((file) => file.endsWith('circuit.v'));
    expect(reads(`read_verilog top.v ${clusters.join(' ')}`)).toEqual({ status: 0, text: '' });
    expect(reads('read_verilog top.v').status).toBe(1);
  });
});
