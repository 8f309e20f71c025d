import { at, type Exact, isFinite, type WrongFormula } from '#engine';
import { type Method, rememberedPasses } from './pass.js';
import type { Problem } from './problem.js';

type Formula = WrongFormula<{ distances?: readonly Exact[] }>;
type Rule = Pick<Formula, 'code' | 'description' | 'hint'> & Partial<Method>;

const OTHER_UPDATE: Record<Method['update'], Rule> = {
  'in-place': {
    code: 'used-previous-row',
    description: 'let every edge read only the row above',
    hint: 'That is right in some books, but here a new distance is used at once by the edges after it in the list.',
    update: 'previous-row',
  },
  'previous-row': {
    code: 'updated-in-place',
    description: 'use each new distance at once, in the order of the edges',
    hint: 'That is right in some books, but here every edge reads only the row above.',
    update: 'in-place',
  },
};

export function misconceptions({ arcs, update, start, source, passes }: Problem): Formula[] {
  const rules: Rule[] = [
    OTHER_UPDATE[update],
    {
      code: 'frozen-vertex',
      description: 'keep the first distance that each vertex gets',
      hint: 'No distance is final until the end. Every pass relaxes every edge.',
      takes: (_value, old) => !isFinite(old),
    },
    {
      code: 'overwrote-better',
      description: 'always write the newest distance, even when it is larger',
      hint: 'Compare the new path with the distance so far, and keep the smaller.',
      takes: (_value, _old, { to }) => to !== source,
    },
    {
      code: 'edge-weight-only',
      description: 'use the weight of the last edge as the distance',
      hint: 'A distance is the length of the whole path from the source.',
      extend: (_base, weight) => weight,
    },
  ];
  return [
    ...rules.map(({ code, description, hint, ...parts }): Formula => {
      const passFrom = rememberedPasses({ arcs, update, ...parts });
      return {
        code,
        description,
        hint,
        column: 'distances',
        value: ({ rows, row, index }) =>
          at(passFrom(rows[row - 1]?.distances ?? start).distances, index),
      };
    }),
    {
      code: 'final-distances',
      description: 'write the final distances in every row',
      hint: 'A row shows what is known after that one pass.',
      column: 'distances',
      value: ({ index }) => at(at(passes, -2).distances, index),
    },
  ];
}
