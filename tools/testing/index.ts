export { damagedCopies } from './damage';
export { cycle, empty, irreducible, mutex, qr42, stgOf, vmeRead, vmeReadWithCsc } from './named';
export { randomNet, randomStg, seededRandom } from './random';
