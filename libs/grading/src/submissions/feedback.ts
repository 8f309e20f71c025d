import type { Feedback } from '#courses';
import { type Grade, earnsCredit } from '#engine';

/** The part of a grade that a level allows. Below `every-row`, only what is named here gets out. */
export function reveal(grade: Grade, level: Feedback): Grade | null {
  const { score, rows } = grade;
  switch (level) {
    case 'none':
      return null;
    case 'score':
      return { score, rows: [], fields: {} };
    case 'first-wrong-row': {
      if (!rows.every(earnsCredit))
        return { score, rows: throughFirstLoss(rows, earnsCredit), fields: {} };
      const fields = throughFirstLoss(Object.entries(grade.fields), ([, mark]) =>
        earnsCredit(mark),
      );
      return { score, rows, fields: Object.fromEntries(fields) };
    }
    case 'every-row':
      return grade;
  }
}

function throughFirstLoss<Item>(items: Item[], isSound: (item: Item) => boolean): Item[] {
  const index = items.findIndex((item) => !isSound(item));
  return index === -1 ? items : items.slice(0, index + 1);
}
