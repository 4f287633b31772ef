export { verifyCircuit } from './circuit';
export { verifyComponents } from './components';
export type { VerifyComponentsOptions } from './components';
export { verifyImplementation } from './implementation';
export type { ImplementationVerdicts } from './implementation';
export type { Cause as VerificationCause, VerifyOptions } from './model';
