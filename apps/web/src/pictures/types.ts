import type { Figure } from '../../../../libs/engine/src/figure';
import type { Picture } from '../../../../libs/engine/src/pictures/picture';

export type PictureData = Picture;
export type FigureData = Figure;
export type PictureOf<Type extends PictureData['type']> = Extract<PictureData, { type: Type }>;
export type ForestNode = PictureOf<'forest'>['nodes'][number];
