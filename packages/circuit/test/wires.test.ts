import { readVerilog, withoutBuffers, writeEqn } from '@stgkit/circuit';

function simplified(assigns: string, values = '!a !b !u !v !x !y') {
  const text = `module m (a, b, x, y); input a, b; output x, y; wire u, v; ${assigns}
    // signal values at the initial state:
    // ${values}
    endmodule`;
  return writeEqn(withoutBuffers(readVerilog(text)))
    .replace(/[[\]]/g, '')
    .match(/^[a-z] = .*/gm);
}

test('a chain of buffers becomes a wire, but two ports stay apart', () => {
  expect(simplified('assign u = a & b; assign v = u; assign x = v; assign y = x;')).toEqual([
    'x = a b;',
    'y = x;',
  ]);
});

test('no gate comes to wait for an output that it did not wait for before', () => {
  expect(simplified('assign u = a & b; assign v = u; assign x = v; assign y = v & a;')).toEqual([
    'u = a b;',
    'x = u;',
    'y = u a;',
  ]);
});

test('an inverter stays, and so does a buffer that starts excited', () => {
  const assigns = 'assign u = ~a; assign v = b; assign x = u & v; assign y = a;';
  expect(simplified(assigns, '!a b u !v !x !y')).toHaveLength(4);
});
