import { type ReactNode, useState } from 'react';
import type { Grade, Sheet } from '../../api/types';
import type { Reading } from '../../sheet/answer';
import { MarkedAnswer } from '../../sheet/marked-answer';
import { Check } from '../../ui/fields';
import { formatPercent } from '../../ui/format';
import { FEEDBACK_SENTENCES } from '../policy/describe-policy';
import type { ProblemSet } from '../queries';

interface Props {
  sheet: Sheet;
  reading: Reading;
  grade: Grade;
  revealed: Grade | null;
  feedback: ProblemSet['feedback'];
}

/** The marks as the set's feedback level shows them to a student, or all of them on request. */
export function TrialMarks({ sheet, reading, grade, revealed, feedback }: Props): ReactNode {
  const [showsAll, setShowsAll] = useState(false);
  const shown = showsAll ? grade : revealed;
  return (
    <>
      <h3>{shown ? `Score: ${formatPercent(shown.score)}` : 'Handed in'}</h3>
      {feedback !== 'every-row' && (
        <Check
          label="Show all the marks"
          hint={FEEDBACK_SENTENCES[feedback]}
          checked={showsAll}
          onChange={setShowsAll}
        />
      )}
      <MarkedAnswer sheet={sheet} reading={reading} grade={shown} />
    </>
  );
}
