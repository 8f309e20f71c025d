import * as z from 'zod';
import {
  MAX_PICTURE_SIZE,
  boardRequestSchema,
  boardSchema,
  frameSchema,
  pictureSchema,
  problemJsonSchema,
  solutionSchema,
} from '#engine';

const LIMIT = `None past ${MAX_PICTURE_SIZE} symbols, activities or items`;

export const picturesSchema = z
  .object({
    pictures: z.array(pictureSchema).describe(`Of the problem as set. ${LIMIT}`),
    hasBoard: z.boolean().describe('Whether moves can be tapped on a board'),
  })
  .meta({ id: 'Pictures' });
export type Pictures = z.infer<typeof picturesSchema>;

export const kindPictureSchema = z.object({ kind: z.string(), picture: pictureSchema });
export type KindPicture = z.infer<typeof kindPictureSchema>;

export const walkthroughSchema = z
  .object({
    solution: solutionSchema,
    frames: z.array(frameSchema).describe(`The start, then one for each row. ${LIMIT}`),
  })
  .meta({ id: 'Walkthrough' });
export type Walkthrough = z.infer<typeof walkthroughSchema>;

export const walkthroughRequestSchema = z.strictObject({ problem: problemJsonSchema });
export type WalkthroughRequest = z.infer<typeof walkthroughRequestSchema>;

export const picturedWalkthroughSchema = z.object({
  ...picturesSchema.shape,
  ...walkthroughSchema.shape,
});

export const boardReplySchema = z.object({
  board: boardSchema.nullable().describe(`Null if the sheet has no move to tap. ${LIMIT}`),
});
export type BoardReply = z.infer<typeof boardReplySchema>;

export const trialBoardRequestSchema = boardRequestSchema.extend({ problem: problemJsonSchema });
export type TrialBoardRequest = z.infer<typeof trialBoardRequestSchema>;
