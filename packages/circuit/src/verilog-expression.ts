// Parses the right-hand side of an assign.
import type { Expression } from './netlist';
import { errorAt, type Token, type Tokens } from './verilog-tokens';

const MAX_NESTING = 200;

/** Returns the expression, and the tokens of the nets that it reads. */
export function parseExpression(tokens: Tokens): { expression: Expression; reads: Token[] } {
  const reads: Token[] = [];

  // Verilog's logical operators bind more loosely than its bitwise ones: `a | b && c` is `(a | b) && c`.
  function logical(depth: number): Expression {
    const bitwise = (): Expression => chain('or', '|', () => chain('and', '&', () => factor(depth)));
    return chain('or', '||', () => chain('and', '&&', bitwise));
  }

  function chain(op: 'and' | 'or', symbol: string, operand: () => Expression): Expression {
    const operands = [operand()];
    while (tokens.accept(symbol)) operands.push(operand());
    return operands.length === 1 ? operands[0] : { op, operands };
  }

  function factor(depth: number): Expression {
    if (depth > MAX_NESTING)
      throw errorAt(tokens.peek(), `the expression is nested more than ${MAX_NESTING} deep`);
    if (tokens.accept('~', '!')) return { op: 'not', operand: factor(depth + 1) };
    if (tokens.accept('(')) {
      const inner = logical(depth + 1);
      tokens.expect(')');
      return inner;
    }
    if (tokens.peek().kind === 'number') return constantOf(tokens.take());
    const net = tokens.name('a net');
    reads.push(net);
    return { op: 'net', name: net.text };
  }

  return { expression: logical(0), reads };
}

export function constantOf(token: Token): Expression {
  if (!/^(?:1?'[bdh])?[01]$/i.test(token.text))
    throw errorAt(token, `a constant is 1'b0 or 1'b1, not ${token.text}`);
  return { op: 'constant', value: token.text.endsWith('1') };
}
