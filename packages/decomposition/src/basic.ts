// Reduces the whole specification once for each component, so the time grows with their product.
// Follows section 3.2.1 of Kangsah, "Structural Decomposition of STGs".
import type { Strategy } from './strategy';

export const basic: Strategy = {
  name: 'basic',
  summary: 'reduce the whole specification for each component',
  project: (specification, tasks, projector) =>
    tasks.map(({ needed }) => ({ net: projector.project(specification, needed), method: 'basic' })),
};
