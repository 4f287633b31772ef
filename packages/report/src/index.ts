export { checkPage } from './check-page';
export { comparisonPage } from './comparison-page';
export type { FileRow } from './comparison-page';
export { writeDot } from './dot';
export type { DrawOptions } from './dot';
export { flowPage } from './flow-page';
export { resynthesisPage } from './resynthesis-page';
export { writeSvg } from './svg';
