import { type ReactNode, useState } from 'react';
import { Change } from '../../account/change';
import { formatNumber } from '../../ui/format';
import { Badge } from '../../ui/notice';
import { PersonTable } from '../person-table';
import { type Entry, OUTCOMES, OUTCOME_ORDER, type Outcome } from './outcomes';
import { FIELD_NAMES } from './roster';

const DETAILS = ['email', 'studentNumber', 'login', 'canvasId', 'section'] as const;

export function EntryTable({ label, entries }: { label: string; entries: Entry[] }): ReactNode {
  const details = DETAILS.filter((key) => entries.some((entry) => entry[key]));
  return (
    <PersonTable
      label={label}
      people={entries}
      name={(entry) => (
        <div className="roster-entry">
          <span>
            {entry.name || <span className="soft">No name</span>}{' '}
            <Badge tone={OUTCOMES[entry.outcome].tone}>{OUTCOMES[entry.outcome].name}</Badge>
          </span>
          {entry.changes.map(({ field, from, to }) => (
            <p key={field}>
              {FIELD_NAMES[field]}: <Change from={from || 'none'} to={to} />
            </p>
          ))}
          {entry.notes.map(({ message }, index) => (
            <p key={index} className={entry.outcome === 'error' ? 'field-error' : undefined}>
              {message}
            </p>
          ))}
        </div>
      )}
      columns={[
        ...details.map((key): [string, (entry: Entry) => string] => [
          FIELD_NAMES[key],
          (entry) => entry[key],
        ]),
        ['Source', ({ line }) => line && <span className="soft nowrap">Line {line}</span>],
      ]}
    />
  );
}

/** The entries, under a button for each outcome that shows its count and filters the table. */
export function FilteredEntries({ entries }: { entries: Entry[] }): ReactNode {
  const [chosen, choose] = useState<Outcome>();
  const groups = OUTCOME_ORDER.map((outcome) => ({
    outcome,
    name: OUTCOMES[outcome].name,
    members: entries.filter((entry) => entry.outcome === outcome),
  })).filter(({ members }) => members.length > 0);
  const all = { outcome: undefined, name: 'All', members: entries };
  const shown = groups.find(({ outcome }) => outcome === chosen) ?? all;
  return (
    <div className="stack">
      {groups.length > 1 && (
        <div className="row" role="group" aria-label="Show">
          {[all, ...groups].map((group) => (
            <button
              key={group.name}
              className="outcome-filter"
              aria-pressed={group === shown}
              onClick={() => choose(group.outcome)}
            >
              {group.name} <strong>{formatNumber(group.members.length)}</strong>
            </button>
          ))}
        </div>
      )}
      <EntryTable key={shown.name} label="Preview" entries={shown.members} />
    </div>
  );
}
