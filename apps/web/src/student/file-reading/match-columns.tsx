import { type ReactNode, useRef, useState } from 'react';
import type { Sheet } from '../../api/types';
import { type Reading, isList } from '../../sheet/answer';
import { Button } from '../../ui/button';
import { Dialog } from '../../ui/dialog';
import { SelectField } from '../../ui/fields';
import { ErrorNotice, Notice } from '../../ui/notice';
import { IssueList } from '../hand-in-notices';
import './match-columns.css';
import type { FileReading } from './use-file-reading';

const UNDECIDED = '?';
const NOT_MARKED = '';

interface Props {
  sheet: Sheet;
  columns: NonNullable<Reading['fileColumns']>;
  file: FileReading;
}

/** The student says which column of the sheet each column of their own table is. */
export function MatchColumns({ sheet, columns, file }: Props): ReactNode {
  const [keys, setKeys] = useState(() =>
    columns.map(({ key, doubtful }) => (doubtful ? UNDECIDED : (key ?? NOT_MARKED))),
  );
  const [isTried, setTried] = useState(false);
  const [sent, setSent] = useState<string[]>();
  const list = useRef<HTMLDivElement>(null);
  const options = [
    ...sheet.columns.map(({ key, label }) => [key, label] as const),
    [NOT_MARKED, 'Not marked'] as const,
  ];
  const errorOf = (key: string): string | undefined => {
    if (key === UNDECIDED) return isTried ? 'Choose one.' : undefined;
    const slot = sheet.columns.find((column) => column.key === key);
    // A list may be spread over several columns.
    const isTwice = slot && !isList(slot) && keys.indexOf(key) !== keys.lastIndexOf(key);
    return isTwice ? `Only one column can be ${slot.label}.` : undefined;
  };
  const submit = (): void => {
    setTried(true);
    const open = keys.findIndex((key) => key === UNDECIDED || errorOf(key));
    if (open >= 0) return list.current?.querySelectorAll('select')[open]?.focus();
    setSent(keys);
    file.readAs(keys);
  };
  const missing = sheet.columns.filter(({ key, given }) => !given && !keys.includes(key));
  const issues = sent === keys && !file.isPending ? (file.last?.reading.issues ?? []) : [];
  return (
    <Dialog title="Match your columns" wide onClose={() => file.setMatching(false)}>
      <p>Say what each column of your table is. This costs no attempt.</p>
      <div className="match-columns" ref={list}>
        {columns.map(({ heading, samples }, index) => {
          const key = keys[index] ?? NOT_MARKED;
          return (
            <div key={index} className={key === UNDECIDED ? 'undecided' : undefined}>
              <SelectField
                label={heading || `Column ${index + 1}`}
                hint={samples.filter(Boolean).join(' · ')}
                error={errorOf(key)}
                value={key}
                options={key === UNDECIDED ? [[UNDECIDED, 'Choose…'], ...options] : options}
                onChange={(chosen) => setKeys(keys.with(index, chosen))}
              />
            </div>
          );
        })}
      </div>
      {missing.length > 0 && !keys.includes(UNDECIDED) && (
        <p className="soft small">
          Left blank, for you to type: {missing.map(({ label }) => label).join(', ')}.
        </p>
      )}
      <ErrorNotice error={file.error} />
      {issues.length > 0 && (
        <Notice tone="bad">
          <IssueList sheet={sheet} issues={issues} />
        </Notice>
      )}
      <div className="row closing-buttons">
        <Button look="primary" busy={file.isPending} onClick={submit}>
          Fill my table
        </Button>
        <Button onClick={() => file.setMatching(false)}>Cancel</Button>
      </div>
    </Dialog>
  );
}
