import { type ReactNode, useState } from 'react';
import type { Grade, Sheet } from '../../api/types';
import type { Reading } from '../../sheet/answer';
import { MarkedAnswer } from '../../sheet/marked-answer';
import { isLoss } from '../../sheet/verdicts';
import { Check } from '../../ui/fields';
import { formatPercent } from '../../ui/format';
import { FEEDBACK_SENTENCES } from '../policy/describe-policy';
import type { ProblemSet } from '../queries';

interface Props {
  sheet: Sheet;
  reading: Reading;
  grade: Grade;
  feedback: ProblemSet['feedback'];
}

/** The marks as the set's feedback level shows them to a student, or all of them on request. */
export function TrialMarks({ sheet, reading, grade, feedback }: Props): ReactNode {
  const [isWhole, setWhole] = useState(false);
  const shown = isWhole ? grade : cutShort(grade, feedback);
  return (
    <>
      <h3>{shown ? `Score: ${formatPercent(shown.score)}` : 'Handed in'}</h3>
      {feedback !== 'every-row' && (
        <Check
          label="Show all the marks"
          hint={FEEDBACK_SENTENCES[feedback]}
          checked={isWhole}
          onChange={setWhole}
        />
      )}
      <MarkedAnswer {...{ sheet, reading }} grade={shown} />
    </>
  );
}

/** A trial comes back with every mark, since only staff can ask for one. */
function cutShort(grade: Grade, feedback: Props['feedback']): Grade | null {
  if (feedback === 'every-row') return grade;
  if (feedback === 'none') return null;
  const bare = { score: grade.score, rows: [], fields: {} };
  if (feedback === 'score') return bare;
  const lostRow = grade.rows.findIndex(isLoss);
  if (lostRow >= 0) return { ...bare, rows: grade.rows.slice(0, lostRow + 1) };
  const fields = Object.entries(grade.fields);
  const end = fields.findIndex(([, mark]) => isLoss(mark)) + 1 || fields.length;
  return { ...bare, rows: grade.rows, fields: Object.fromEntries(fields.slice(0, end)) };
}
