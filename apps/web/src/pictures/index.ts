export { Figure, Figures } from './Figure';
export { Picture } from './Picture';
