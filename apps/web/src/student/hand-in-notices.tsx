import { Check } from 'lucide-react';
import type { ReactNode } from 'react';
import { ApiError } from '../api/api-error';
import type { Issue, Sheet } from '../api/types';
import { lineBankOf } from '../sheet/lines/line-bank';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { counted } from '../ui/format';
import { Notice } from '../ui/notice';
import type { HandIn } from './use-hand-in';
import type { LiveReading } from './use-reading';

const MESSAGES_BY_CODE: Record<string, string> = {
  closed: 'The set closed before this answer arrived.',
  'no-attempts-left': 'You have no attempts left.',
  'variant-replaced': 'You have been given new numbers for this problem.',
};

export function IssueList({ sheet, issues }: { sheet: Sheet; issues: Issue[] }): ReactNode {
  return (
    <ul className="issue-list">
      {issues.map(({ row, column, field, message }, index) => {
        const slots = field === undefined ? sheet.columns : sheet.fields;
        const label = slots.find(({ key }) => key === (column ?? field))?.label;
        const place = [row !== undefined && `Row ${row}`, label].filter(Boolean).join(', ');
        return (
          <li key={index}>
            {place && <b>{place}: </b>}
            {message}
          </li>
        );
      })}
    </ul>
  );
}

interface ReadingProps extends LiveReading {
  sheet: Sheet;
  onShow: () => void;
}

/** Says whether the grid can be handed in as it stands. */
export function ReadingState({ sheet, reading, isCurrent, onShow }: ReadingProps): ReactNode {
  const issues = reading?.issues ?? [];
  const atCells = issues.filter(({ column, field }) => column ?? field);
  const others = issues.filter((issue) => !atCells.includes(issue));
  return (
    <div className="reading-state">
      <div role="status">
        {issues.length > 0 && (
          <Notice tone="warning">
            <p>
              {atCells.length > 0 ? counted(atCells.length, 'cell') : 'Your table'} cannot be read.
              Fix that before you hand in. This does not use an attempt.
            </p>
            {others.length > 0 && <IssueList sheet={sheet} issues={others} />}
            {atCells.length > 0 && (
              <div className="row">
                <Button small onClick={onShow}>
                  Go to the first
                </Button>
              </div>
            )}
          </Notice>
        )}
      </div>
      {issues.length === 0 && isCurrent && !lineBankOf(sheet) && (
        <p className="soft small">
          <Check /> All that you have typed can be read. It is marked when you hand it in.
        </p>
      )}
    </div>
  );
}

export function HandInError({ error, isOutcomeUnknown }: HandIn): ReactNode {
  if (!error) return null;
  const knownMessage = error instanceof ApiError ? MESSAGES_BY_CODE[error.code] : undefined;
  return (
    <Notice tone="bad">
      <p>
        <b>{isOutcomeUnknown ? 'Your answer may not have arrived.' : 'This was not handed in.'}</b>{' '}
        <span className="as-typed">{knownMessage ?? error.message}</span>
      </p>
      {isOutcomeUnknown && <p>Hand it in again: the same answer never counts twice.</p>}
    </Notice>
  );
}

interface WarningProps {
  warnings: string[];
  onConfirm: () => void;
  onCancel: () => void;
}

export function HandInWarnings({ warnings, onConfirm, onCancel }: WarningProps): ReactNode {
  return (
    <Dialog title="Hand in now?" onClose={onCancel}>
      <Notice tone="warning">
        {warnings.map((warning) => (
          <p key={warning}>{warning}</p>
        ))}
      </Notice>
      <div className="row closing-buttons">
        {/* A double click on "Hand in" opens this dialog with its first click. Its second click
           (`detail` is 2) must not confirm. */}
        <Button look="primary" onClick={({ detail }) => detail < 2 && onConfirm()}>
          Yes, hand it in
        </Button>
        <Button onClick={onCancel}>Keep working</Button>
      </div>
    </Dialog>
  );
}
