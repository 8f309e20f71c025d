import type { Schemas, Sheet } from '../api/types';

export type PictureData = Schemas['Picture'];
export type FigureData = Sheet['figures'][number];
export type PictureOf<Type extends PictureData['type']> = Extract<PictureData, { type: Type }>;
export type ForestNode = PictureOf<'forest'>['nodes'][number];
