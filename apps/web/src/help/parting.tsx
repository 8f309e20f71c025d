import type { ReactNode } from 'react';
import type { Schemas, Sheet } from '../api/types';
import { Button } from '../ui/button';
import { Notice } from '../ui/notice';

export type Comparison = Schemas['Comparison'];

export interface RowLabel {
  text: string;
  tone: 'info' | 'warning';
}

/** What to write under a row of the student's own table, beside the solution. */
export function labelOfRow(comparison: Comparison | undefined, row: number): RowLabel | undefined {
  if (comparison?.otherChoiceAt === row) return { text: 'Different, and also right', tone: 'info' };
  if (comparison?.parting.row !== row) return undefined;
  const text = comparison.parting.about === 'mistake' ? 'First mistake' : 'Go on from here';
  return { text, tone: 'warning' };
}

interface Props {
  sheet: Sheet;
  comparison: Comparison;
  onShowRow: (row: number) => void;
}

/** Says where the student's answer parts from the solution, and whether that is a mistake. */
export function Parting({ sheet, comparison, onShowRow }: Props): ReactNode {
  const { otherChoiceAt, otherFields, parting } = comparison;
  const { about, row, text } = parting;
  const labels = sheet.fields.filter(({ key }) => otherFields.includes(key));
  return (
    <Notice tone={about === 'done' ? 'good' : about === 'mistake' ? 'warning' : 'info'}>
      {otherChoiceAt !== null && (
        <p>
          Your row {otherChoiceAt} differs from this solution, but it is also right. So your later
          rows may differ too.
        </p>
      )}
      {labels.map(({ key, label }) => (
        <p key={key}>Your “{label}” differs from this solution, but it is also right.</p>
      ))}
      {about === 'next' && <p>Your answer is not finished. This is how it goes on.</p>}
      <p className="as-typed">{text.join(' ')}</p>
      {row !== undefined && (
        <div className="row">
          <Button small onClick={() => onShowRow(row)}>
            Go to step {row}
          </Button>
        </div>
      )}
    </Notice>
  );
}
