// A small library that stands for no real process. A cell's area is its number of transistors in static CMOS:
// two for each input of an inverting stage, and two more for an inverter behind it. It has no delays or loads.
import type { Cell } from './cell';
import { readGenlib } from './read-genlib';

const GENLIB = `
GATE tie0     2  y=CONST0;
GATE tie1     2  y=CONST1;
GATE inv1     2  y=!a;
GATE buf1     4  y=a;
GATE nand2    4  y=!(a*b);
GATE and2     6  y=a*b;
GATE nor2     4  y=!(a+b);
GATE or2      6  y=a+b;
GATE nand3    6  y=!(a*b*c);
GATE and3     8  y=a*b*c;
GATE nor3     6  y=!(a+b+c);
GATE or3      8  y=a+b+c;
GATE nand4    8  y=!(a*b*c*d);
GATE and4    10  y=a*b*c*d;
GATE nor4     8  y=!(a+b+c+d);
GATE or4     10  y=a+b+c+d;
GATE aoi21    6  y=!(a1*a2+b);
GATE ao21     8  y=a1*a2+b;
GATE oai21    6  y=!((a1+a2)*b);
GATE oa21     8  y=(a1+a2)*b;
GATE aoi22    8  y=!(a1*a2+b1*b2);
GATE ao22    10  y=a1*a2+b1*b2;
GATE oai22    8  y=!((a1+a2)*(b1+b2));
GATE oa22    10  y=(a1+a2)*(b1+b2);
GATE aoi31    8  y=!(a1*a2*a3+b);
GATE ao31    10  y=a1*a2*a3+b;
GATE oai31    8  y=!((a1+a2+a3)*b);
GATE oa31    10  y=(a1+a2+a3)*b;
GATE aoi211   8  y=!(a1*a2+b+c);
GATE ao211   10  y=a1*a2+b+c;
GATE oai211   8  y=!((a1+a2)*b*c);
GATE oa211   10  y=(a1+a2)*b*c;
GATE aoi32   10  y=!(a1*a2*a3+b1*b2);
GATE ao32    12  y=a1*a2*a3+b1*b2;
GATE oai32   10  y=!((a1+a2+a3)*(b1+b2));
GATE oa32    12  y=(a1+a2+a3)*(b1+b2);
GATE aoi221  10  y=!(a1*a2+b1*b2+c);
GATE ao221   12  y=a1*a2+b1*b2+c;
GATE oai221  10  y=!((a1+a2)*(b1+b2)*c);
GATE oa221   12  y=(a1+a2)*(b1+b2)*c;
GATE aoi33   12  y=!(a1*a2*a3+b1*b2*b3);
GATE ao33    14  y=a1*a2*a3+b1*b2*b3;
GATE oai33   12  y=!((a1+a2+a3)*(b1+b2+b3));
GATE oa33    14  y=(a1+a2+a3)*(b1+b2+b3);
GATE aoi222  12  y=!(a1*a2+b1*b2+c1*c2);
GATE ao222   14  y=a1*a2+b1*b2+c1*c2;
GATE oai222  12  y=!((a1+a2)*(b1+b2)*(c1+c2));
GATE oa222   14  y=(a1+a2)*(b1+b2)*(c1+c2);

# An inverting majority stage of ten transistors, and an inverter whose output is its third input.
LATCH celement2 12  y=a*b+held*(a+b);
SEQ y held ASYNCH
`;

export function defaultLibrary(): Cell[] {
  return readGenlib(GENLIB).cells;
}
