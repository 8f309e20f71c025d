import type { ReactNode } from 'react';
import type { Sheet } from '../../api/types';
import type { Reading } from '../../sheet/answer';
import { Button } from '../../ui/button';
import { ErrorNotice, Notice } from '../../ui/notice';
import { IssueList } from '../hand-in-notices';
import { MatchColumns } from './match-columns';
import type { FileReading } from './use-file-reading';

const PARTS = { sheet: 'Sheet', column: 'Column', line: 'Line' };

/** Says why a file could not be read, or which parts of it are not in the table. */
export function FileReadingNotice({ sheet, file }: { sheet: Sheet; file: FileReading }): ReactNode {
  if (!file.last) return <ErrorNotice error={file.error} />;
  const { name, reading } = file.last;
  const { issues, passedOver, fileColumns } = reading;
  if (issues.length === 0 && !passedOver) return null;
  const isDoubtful = fileColumns?.some(({ heading, doubtful }) => doubtful && heading);
  return (
    <>
      <Notice tone={issues.length > 0 ? 'bad' : 'plain'}>
        {issues.length > 0 ? (
          <>
            <p className="as-typed">Stepmark could not read {name}. Your table is as it was.</p>
            {isDoubtful ? (
              <p>It is not clear what some of its columns are.</p>
            ) : (
              <IssueList sheet={sheet} issues={issues} />
            )}
          </>
        ) : (
          <>
            <p className="as-typed">
              These parts of {name} are not in your table, and are not marked:
            </p>
            <PassedOverList parts={passedOver} />
          </>
        )}
        <div className="row">
          {fileColumns && (
            <Button small onClick={() => file.setMatching(true)}>
              Match the columns
            </Button>
          )}
          <Button small onClick={file.dismiss}>
            Dismiss
          </Button>
        </div>
      </Notice>
      {file.isMatching && fileColumns && (
        <MatchColumns sheet={sheet} columns={fileColumns} file={file} />
      )}
    </>
  );
}

function PassedOverList({ parts = [] }: { parts: Reading['passedOver'] }): ReactNode {
  return (
    <ul className="issue-list">
      {parts.map(({ what, number, text }, index) => (
        <li key={index} className="as-typed">
          <b>
            {PARTS[what]} {number}
          </b>
          {text && `: ${text}`}
        </li>
      ))}
    </ul>
  );
}
