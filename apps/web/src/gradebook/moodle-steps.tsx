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

/** Moodle's import neither finds the columns nor scales them, so the teacher must be told how. */
export function MoodleSteps({ identifier, values, byProblem, sets }: Props): ReactNode {
  return (
    <ol className="moodle-steps small" aria-label="Steps in Moodle">
      <li>
        In Moodle, open <b>Grades → Import</b> and upload the file.
      </li>
      <li>
        Choose <b>Map from: {identifier}</b> and <b>Map to: {identifier}</b>.
      </li>
      {values === 'percent' ? (
        <li>
          Map each column of grades to <b>New grade item</b>, or to an item out of 100. Leave the
          others at <b>Ignore</b>.
        </li>
      ) : (
        <li>
          Moodle does not scale points, and a new item is out of 100. Map each column of grades to
          an item with the maximum in its title, and leave the others at <b>Ignore</b>.
          {!byProblem && (
            <ul aria-label="Maximum grades">
              {sets.map(({ id, title, points }) => (
                <li key={id} className="as-typed">
                  {title}: <b>{points}</b>
                </li>
              ))}
            </ul>
          )}
        </li>
      )}
    </ol>
  );
}
