import type { Feedback } from '#courses';
import { type Grade, earnsCredit } from '#engine';

/**
 * Cuts a grade down to what the feedback level shows. The lower levels list the properties that
 * they keep, so a property added to grades later stays hidden by default.
 */
export function limitFeedback(grade: Grade, level: Feedback): Grade | null {
  const { score, rows } = grade;
  switch (level) {
    case 'none':
      return null;
    case 'score':
      return { score, rows: [], fields: {} };
    case 'first-wrong-row': {
      if (!rows.every(earnsCredit))
        return { score, rows: upToFirstWrong(rows, earnsCredit), fields: {} };
      const fields = upToFirstWrong(Object.entries(grade.fields), ([, mark]) => earnsCredit(mark));
      return { score, rows, fields: Object.fromEntries(fields) };
    }
    case 'every-row':
      return grade;
  }
}

function upToFirstWrong<Item>(items: Item[], isRight: (item: Item) => boolean): Item[] {
  const index = items.findIndex((item) => !isRight(item));
  return index === -1 ? items : items.slice(0, index + 1);
}
