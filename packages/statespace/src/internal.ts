// For stgkit's own packages, which pin this one's version. It may change in any release.
export { nextStateTables } from './csc';
export { findSupports, nextStateFormulas } from './prefix-logic/logic';
export { edgeName } from './state-graph';
