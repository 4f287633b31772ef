// Parses the formula of a genlib cell. NOT binds most tightly, then AND, then XOR, then OR.
import { InputError } from '@stgkit/net';
import type { Scanner, Word } from './genlib-scanner';
import type { Expression } from './netlist';

const NAME = /"[^"\n]*"|[^\s#"=;()!~'*&+|^]+/y;
/** A PIN line is no operand, so that a forgotten semicolon is reported where it is missing. */
const OPERAND = /(?!(?:PIN|GATE|LATCH|SEQ)\s)[^\s#=;)'*&+|^]/y;
const CONSTANT = /CONST[01](?![^\s#;)'*&+|^])|[01](?![^\s#;)'*&+|^])/y;
const MAX_NESTING = 100;
/** Each XOR may double the formula, as it is spelled out with AND and OR. */
const MAX_XORS = 10;

/** Reads `output = formula;`. */
export function parseFormula(scanner: Scanner): { output: Word; expression: Expression } {
  let xors = 0;

  function sum(depth: number): Expression {
    const operands = [parity(depth)];
    while (scanner.accept(/[+|]/y)) operands.push(parity(depth));
    return joined('or', operands);
  }

  function parity(depth: number): Expression {
    let left = product(depth);
    while (scanner.accept(/\^/y)) {
      if (++xors > MAX_XORS)
        throw new InputError(`the formula has over ${MAX_XORS} XORs`, scanner.position());
      const right = product(depth);
      left = joined('or', [joined('and', [left, not(right)]), joined('and', [not(left), right])]);
    }
    return left;
  }

  function product(depth: number): Expression {
    const operands = [factor(depth)];
    while (scanner.accept(/[*&]/y) || scanner.sees(OPERAND)) operands.push(factor(depth));
    return joined('and', operands);
  }

  function factor(depth: number): Expression {
    if (depth > MAX_NESTING)
      throw new InputError(`the formula is nested more than ${MAX_NESTING} deep`, scanner.position());
    if (scanner.accept(/[!~]/y)) return not(factor(depth + 1));
    let result = atom(depth);
    while (scanner.accept(/'/y)) result = not(result);
    return result;
  }

  function atom(depth: number): Expression {
    if (scanner.accept(/\(/y)) {
      const inner = sum(depth + 1);
      scanner.expect("')'", /\)/y);
      return inner;
    }
    const constant = scanner.accept(CONSTANT);
    if (constant) return { op: 'constant', value: constant.text.endsWith('1') };
    return { op: 'net', name: scanner.expect('a pin', NAME).text };
  }

  const output = scanner.expect('the output pin', NAME);
  scanner.expect("'='", /=/y);
  const expression = sum(0);
  scanner.expect("';'", /;/y);
  return { output, expression };
}

function not(operand: Expression): Expression {
  return operand.op === 'not' ? operand.operand : { op: 'not', operand };
}

function joined(op: 'and' | 'or', operands: Expression[]): Expression {
  return operands.length === 1 ? operands[0] : { op, operands };
}
