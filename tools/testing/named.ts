// Small nets with known answers.
import { parseG } from '@stgkit/formats';
import { type Stg, StgBuilder } from '@stgkit/net';

export function stgOf(text: string): Stg {
  return parseG(text).stg;
}

/** The edges in a ring, with the token before the first. Signals not named as inputs are outputs. */
export function cycle(edges: string, inputs: string[] = []): Stg {
  const net = new StgBuilder('cycle');
  const words = edges.trim().split(/\s+/);
  for (const name of new Set(words.map((word) => word.slice(0, -1)))) {
    net.addSignal(name, inputs.includes(name) ? 'input' : 'output');
  }
  const ids = words.map((word) => net.addEdge(word.slice(0, -1), word.slice(-1) as '+' | '-' | '~'));
  ids.forEach((id, i) => net.connect(ids.at(i - 1)!, id, i === 0 ? 1 : 0));
  return net.build();
}

/** A `.g` graph section from paths such as `a+ b+ c+`. */
function arcsAlong(...paths: string[]): string {
  const arcs = (nodes: string[]) => nodes.slice(1).map((node, i) => `${nodes[i]} ${node}`);
  return ['.graph', ...paths.flatMap((path) => arcs(path.split(' ')))].join('\n');
}

export function vmeRead(): Stg {
  return stgOf(`.model vme_read
.inputs dsr ldtack
.outputs lds d dtack
${arcsAlong('dsr+ lds+ ldtack+ d+ dtack+ dsr- d- dtack- dsr+', 'd- lds- ldtack- lds+')}
.marking { <dtack-,dsr+> <ldtack-,lds+> }`);
}

export function vmeReadWithCsc(): Stg {
  return stgOf(`.model vme_read_csc
.inputs dsr ldtack
.outputs lds d dtack
.internal csc
${arcsAlong('dsr+ csc+ lds+ ldtack+ d+ dtack+ dsr- csc- d- dtack- dsr+', 'd- lds- ldtack- csc+')}
.marking { <dtack-,dsr+> <ldtack-,csc+> }`);
}

export function qr42(): Stg {
  return stgOf(`.model qr42
.inputs a d
.outputs b c
.internal x
${arcsAlong('a+ c+ b+ a- x+ b- a+/1 c- b+/1 a-/1 x- b-/1 a+', 'c+ d+ x+', 'c- d- x-')}
.marking { <b-/1,a+> }`);
}

export function mutex(clients: number): Stg {
  const each = (text: (i: number) => string) => Array.from({ length: clients }, (_, i) => text(i + 1));
  return stgOf(`.model mutex
.inputs ${each((i) => `r${i}`).join(' ')}
.outputs ${each((i) => `g${i}`).join(' ')}
${arcsAlong(...each((i) => `r${i}+ g${i}+ r${i}- g${i}- r${i}+`), ...each((i) => `g${i}- free g${i}+`))}
.marking { free ${each((i) => `<g${i}-,r${i}+>`).join(' ')} }`);
}

export function irreducible(): Stg {
  return cycle('a+ a- x+ x-', ['a']);
}

export function empty(): Stg {
  return new StgBuilder('empty').build();
}
