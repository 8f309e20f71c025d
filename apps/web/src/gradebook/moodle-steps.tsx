import type { ReactNode } from 'react';
import type { Gradebook } from './rows';

export type Values = 'points' | 'percent';

interface Props {
  /** Moodle's name for the field that the file's first column holds. */
  identifier: string;
  values: Values;
  byProblem: boolean;
  sets: Gradebook['problemSets'];
}

/**
 * Moodle's import neither finds the columns nor scales them, so the teacher must be told how. The
 * items are made first because Moodle 5.0 holds the grades for a "New grade item" against the
 * maximum of an unrelated item, and may then refuse the whole file.
 */
export function MoodleSteps({ identifier, values, byProblem, sets }: Props): ReactNode {
  return (
    <ol className="moodle-steps small" aria-label="Steps in Moodle">
      <li>
        In Moodle’s <b>Gradebook setup</b>, add a grade item for each{' '}
        {byProblem ? 'problem' : 'set'}
        {values === 'percent'
          ? ', out of 100.'
          : '. Moodle does not scale points, so give it the maximum that is in the column’s title.'}
        {values === 'points' && !byProblem && (
          <ul aria-label="Maximum grades">
            {sets.map(({ id, title, points }) => (
              <li key={id} className="as-typed">
                {title}: <b>{points}</b>
              </li>
            ))}
          </ul>
        )}
      </li>
      <li>
        Open <b>Grades → Import</b>, and upload the file.
      </li>
      <li>
        Choose <b>Map from: {identifier}</b> and <b>Map to: {identifier}</b>.
      </li>
      <li>
        Map each column of grades to its item, and leave the others at <b>Ignore</b>.
      </li>
    </ol>
  );
}
