import * as z from 'zod';

/** Past this many symbols, activities or items, a problem has no pictures and no frames. */
export const MAX_PICTURE_SIZE = 40;
/** A larger grid is not drawn, because every frame holds all of its entries with their reasons. */
export const MAX_GRID_CELLS = 600;

const id = z.string().describe('The same from frame to frame');
const place = z.number().min(0).max(1).describe('Along the axis, from 0 to 1');
const length = z.number().min(0).describe('As a share of the capacity');
const moment = z.object({ label: z.string(), at: place });

const common = {
  title: z.string(),
  description: z.string().describe('The text equivalent'),
  tallies: z.array(z.object({ label: z.string(), value: z.string() })).describe('To show with it'),
  standsFor: z.int().optional().describe("The index of the sheet's figure that it replaces"),
};

const forestNodeSchema = z.object({
  id,
  symbol: z.string().optional(),
  weight: z.string().optional(),
  edge: z.string().optional().describe('The label of the edge from its parent'),
  note: z.string().optional().describe('To write under a leaf'),
  dummy: z.boolean().optional(),
  highlighted: z.boolean().optional().describe('So is an edge between two such nodes'),
  children: z.array(z.int()).describe('Indexes into nodes'),
});
export type ForestNode = z.infer<typeof forestNodeSchema>;

const forestSchema = z.object({
  type: z.literal('forest'),
  ...common,
  nodes: z.array(forestNodeSchema).describe('Children come before their parent'),
  roots: z.array(z.int()).describe('Indexes into nodes, from left to right'),
  swap: z.array(z.int()).length(2).optional().describe('Two leaves that have changed places'),
  tape: z
    .object({ read: z.array(z.string()), rest: z.string() })
    .optional()
    .describe('Digits being decoded: the codewords read so far, and what is left'),
});

const heapSchema = z.object({
  type: z.literal('heap'),
  ...common,
  entries: z
    .array(z.object({ id, weight: z.string(), state: z.enum(['still', 'moved', 'new']) }))
    .describe('In level order'),
  unordered: z.boolean().optional().describe('The entries need not be in heap order yet'),
});

const entryLookSchema = z.enum(['plain', 'marked', 'solid', 'dashed']);

const arraySchema = z.object({
  type: z.literal('array'),
  ...common,
  countFrom: z.int().optional().describe('The number of the first position, if they are numbered'),
  lines: z
    .array(
      z.object({
        id,
        name: z.string().optional().describe('To write in front of it'),
        group: z.string().optional().describe('The heading of the lines that stand together'),
        current: z.boolean().optional(),
        entries: z.array(z.object({ id, value: z.string(), look: entryLookSchema })),
        regions: z
          .array(z.object({ from: z.int(), to: z.int(), label: z.string().optional() }))
          .optional()
          .describe('Runs of entries, by the indexes of their first and last'),
      }),
    )
    .describe('One for each array or list'),
  legend: z.array(z.object({ look: entryLookSchema, meaning: z.string() })),
});

const timelineSchema = z.object({
  type: z.literal('timeline'),
  ...common,
  activities: z.array(
    z.object({
      name: z.string(),
      start: moment,
      finish: moment,
      state: z.enum(['open', 'taken', 'rejected', 'in', 'out']).describe('in, out: by a swap'),
      current: z.boolean().optional(),
    }),
  ),
  ticks: z.array(moment),
  freeFrom: moment.optional(),
});

const knapsackSchema = z.object({
  type: z.literal('knapsack'),
  ...common,
  capacity: z.string(),
  items: z
    .array(
      z.object({
        name: z.string(),
        weight: z.string(),
        value: z.string(),
        taken: z.string().describe('The weight of it in the knapsack'),
        portion: z.enum(['none', 'part', 'all']),
        length,
        takenLength: length,
        change: z.enum(['current', 'in', 'out']).optional(),
      }),
    )
    .describe('In the order in which they are packed'),
});

const graphSchema = z.object({
  type: z.literal('graph'),
  ...common,
  directed: z.boolean().optional(),
  legend: z
    .object({ taken: z.string(), done: z.string(), waiting: z.string(), label: z.string() })
    .partial()
    .optional()
    .describe("The algorithm's own words for these states, and for the label of a vertex"),
  vertices: z.array(
    z.object({
      name: z.string(),
      label: z.string().optional().describe('To write under its name, such as its distance'),
      state: z.enum(['waiting', 'done']).optional(),
      current: z.boolean().optional(),
      position: z
        .object({ x: z.number(), y: z.number() })
        .optional()
        .describe('In any unit, with y downwards. Every vertex has one, or none has'),
    }),
  ),
  edges: z.array(
    z.object({
      id,
      from: z.int().describe('An index into vertices'),
      to: z.int().describe('An index into vertices'),
      weight: z.string().describe('What is written on it, such as 7 or 3/5. It may be empty'),
      state: z.enum(['open', 'taken', 'rejected']),
      current: z.boolean().optional(),
    }),
  ),
});

const blockLookSchema = z.enum(['plain', 'solid', 'dashed', 'lost']);

const lanesSchema = z.object({
  type: z.literal('lanes'),
  ...common,
  axis: z.string().describe('What runs from left to right, such as "Time"'),
  numbered: z.boolean().describe('The axis is a row of numbered places, with a tick amid each'),
  ticks: z.array(moment),
  lanes: z.array(
    z.object({
      name: id,
      blocks: z.array(
        z.object({
          id,
          label: z.string().optional(),
          from: moment,
          to: moment,
          look: blockLookSchema,
          current: z.boolean().optional(),
        }),
      ),
      mark: moment.optional().describe('A point that matters to this lane, such as a deadline'),
      note: z.string().optional().describe('To write at its end'),
      current: z.boolean().optional(),
    }),
  ),
  legend: z
    .array(z.object({ look: z.enum([...blockLookSchema.options, 'mark']), meaning: z.string() }))
    .describe('What the looks of the blocks, and the marks, stand for'),
});

const gridPlacesSchema = z.array(z.object({ row: z.int(), column: z.int() }));

const gridCellSchema = z.object({
  text: z.string().describe('Empty until the entry is filled in'),
  why: z.string().optional().describe('How the entry comes about'),
  from: gridPlacesSchema.optional().describe('The entries that it comes from, counted from 0'),
  compared: gridPlacesSchema.optional().describe('The other entries that were looked at for it'),
  marked: z.boolean().optional().describe('It is on the traceback'),
});
export type GridCell = z.infer<typeof gridCellSchema>;

const gridSchema = z.object({
  type: z.literal('grid'),
  ...common,
  corner: z.string().describe('What the headings stand for'),
  columns: z.array(z.string()).describe('The headings, which may repeat'),
  rows: z.array(
    z.object({
      heading: z.string(),
      cells: z.array(gridCellSchema.nullable()).describe('Null where the table has no entry'),
      current: z.boolean().optional(),
    }),
  ),
  legend: z.object({ marked: z.string() }).optional().describe('What the marked entries are'),
});

/**
 * Says what a picture shows, and leaves the layout to the web app. It mentions no kind of problem,
 * so the same components draw the pictures of every kind.
 */
export const pictureSchema = z
  .discriminatedUnion('type', [
    forestSchema,
    heapSchema,
    arraySchema,
    timelineSchema,
    knapsackSchema,
    graphSchema,
    lanesSchema,
    gridSchema,
  ])
  .meta({ id: 'Picture' });
export type Picture = z.infer<typeof pictureSchema>;

export const frameSchema = z
  .object({ pictures: z.array(pictureSchema) })
  .meta({ id: 'Frame', description: 'Frame 0 is the start, and frame i is the state after row i' });
export type Frame = z.infer<typeof frameSchema>;

/** A picture as a kind supplies it. The engine adds the text equivalent. */
export type Drawing<Type extends Picture['type'] = Picture['type']> = {
  [T in Type]: Omit<Extract<Picture, { type: T }>, 'description'>;
}[Type];
