export { verifyCircuit } from './circuit';
export { verifyComponents } from './components';
export type { VerifyComponentsOptions } from './components';
export type { Cause as VerificationCause, VerifyOptions } from './model';
