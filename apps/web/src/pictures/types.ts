import type { Figure, Picture } from '../../../../libs/engine/src/index';

export type PictureData = Picture;
export type FigureData = Figure;
export type PictureOf<Type extends PictureData['type']> = Extract<PictureData, { type: Type }>;
export type ForestNode = PictureOf<'forest'>['nodes'][number];
