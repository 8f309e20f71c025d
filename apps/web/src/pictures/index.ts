export { Figures } from './figure';
export { Picture } from './picture';
