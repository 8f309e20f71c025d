import * as z from 'zod';

const treeNodeSchema = z.object({
  symbol: z.string().optional(),
  weight: z.string().optional(),
  children: z.array(z.int()).describe('Indexes into nodes; child i is on the edge labelled i'),
});
export type TreeFigureNode = z.infer<typeof treeNodeSchema>;

/** What a problem shows, as data, so that each front end can draw it in its own way. */
export const figureSchema = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('table'),
    title: z.string(),
    headings: z.array(z.string()),
    rows: z.array(z.array(z.string())),
    prose: z
      .enum(['plain', 'markdown'])
      .optional()
      .describe('Each row is a label and some sentences, which are written in this form'),
  }),
  z.object({
    type: z.literal('tree'),
    title: z.string(),
    // Flat, because a tree may be deeper than JSON readers allow objects to nest.
    nodes: z.array(treeNodeSchema).describe('Children come before their parent; the root is last'),
  }),
]);
export type Figure = z.infer<typeof figureSchema>;
