import { Plus, X } from 'lucide-react';
import { type ReactNode, useId, useState } from 'react';
import { Button } from '../../ui/button';
import type { MemberProps } from './member-props';
import { type Members, type Schema, labelOf } from './schema';
import { readValue, writeValue } from './value-text';

/** Edits a list of objects or tuples as a table, with one row for each. */
export function RowsField({ label, schema, value, issues, onChange }: MemberProps): ReactNode {
  const tuple = schema.items?.prefixItems;
  const columns = Object.entries(tuple ?? schema.items?.properties ?? {});
  const objects = Array.isArray(value) ? (value as Members[]) : [];
  const [issue] = issues;
  const [row, key = ''] = issue?.path?.split('.') ?? [];
  const column = columns.find(([name]) => name === key);
  const place = row ? `Row ${Number(row) + 1}${column ? `, ${labelOf(...column)}` : ''}: ` : '';
  const objectOf = (cells: string[]): Members =>
    Object.fromEntries(
      columns.map(([name, member], index) => [name, readValue(cells[index] ?? '', member)]),
    );
  return (
    <TextTable
      label={label}
      hint={schema.description ?? hintOf(columns)}
      error={issue && place + issue.message}
      headings={columns.map((member) => labelOf(...member))}
      initial={objects.map((one) => columns.map(([name, member]) => writeValue(one[name], member)))}
      onChange={(rows) =>
        onChange(rows.map(objectOf).map((one) => (tuple ? Object.values(one) : one)))
      }
    />
  );
}

function hintOf(columns: [string, Schema][]): string {
  return columns
    .filter(([, { description }]) => description)
    .map(([name, member]) => `${labelOf(name, member)}: ${member.description}`)
    .join('. ');
}

/** Edits an object whose keys the author chooses, as a table of names and values. */
export function PairsField({ label, schema, value, issues, onChange }: MemberProps): ReactNode {
  const member = schema.additionalProperties as Schema;
  // An object cannot hold the same name twice. While two rows share a name, the value is kept as a
  // list of pairs, which the server rejects, so that neither row is lost silently.
  const pairs = (Array.isArray(value) ? value : Object.entries(value ?? {})) as [string, unknown][];
  const [issue] = issues;
  const message = issue && (issue.path ? `${issue.path}: ${issue.message}` : issue.message);
  return (
    <TextTable
      label={label}
      error={Array.isArray(value) ? 'Each row needs a name of its own.' : message}
      headings={['Name', labelOf('value', member)]}
      initial={pairs.map(([name, entry]) => [name, writeValue(entry, member)])}
      onChange={(rows) => {
        const entries = rows.map(([name = '', text = '']) => [name, readValue(text, member) ?? '']);
        const isDistinct = new Set(rows.map(([name]) => name)).size === rows.length;
        onChange(isDistinct ? Object.fromEntries(entries) : entries);
      }}
    />
  );
}

interface TableProps {
  label: string;
  hint?: string;
  error?: string;
  headings: string[];
  initial: string[][];
  onChange: (rows: string[][]) => void;
}

function TextTable({ label, hint, error, headings, initial, onChange }: TableProps): ReactNode {
  const [rows, setRows] = useState(initial);
  const id = useId();
  const change = (changed: string[][]): void => {
    setRows(changed);
    onChange(changed.slice(0, changed.findLastIndex((cells) => cells.some(Boolean)) + 1));
  };
  return (
    <fieldset className="stack tight text-table" aria-describedby={error && id}>
      <legend>{label}</legend>
      <table>
        <thead>
          <tr>
            <td />
            {headings.map((heading) => (
              <th key={heading}>{heading}</th>
            ))}
            <td />
          </tr>
        </thead>
        <tbody>
          {rows.map((cells, row) => (
            <tr key={row}>
              <th scope="row">{row + 1}</th>
              {cells.map((text, column) => (
                <td key={column}>
                  <input
                    className="input"
                    aria-label={`${label}, row ${row + 1}, ${headings[column]}`}
                    value={text}
                    onChange={({ target }) =>
                      change(rows.with(row, cells.with(column, target.value)))
                    }
                  />
                </td>
              ))}
              <td>
                <Button
                  look="quiet"
                  small
                  icon={X}
                  aria-label={`${label}, remove row ${row + 1}`}
                  onClick={() => change(rows.toSpliced(row, 1))}
                />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {error && (
        <p id={id} className="field-error" role="alert">
          {error}
        </p>
      )}
      {hint && <p className="field-hint">{hint}</p>}
      <div className="row">
        <Button small icon={Plus} onClick={() => setRows([...rows, headings.map(() => '')])}>
          Add a row
        </Button>
      </div>
    </fieldset>
  );
}
