// For stgkit's own packages, which pin this one's version. It may change in any release.
export { netsOf, substitute } from './rename';
export { holds } from './netlist';
