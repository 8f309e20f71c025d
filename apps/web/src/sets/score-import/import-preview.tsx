import type { ReactNode } from 'react';
import type { Schemas } from '../../api/types';
import { Collapsible } from '../../ui/collapsible';
import { counted, formatNumber } from '../../ui/format';
import { Badge, Notice } from '../../ui/notice';
import { Pager, usePaging } from '../../ui/pager';
import { Table } from '../../ui/table';

type Report = Schemas['ScoreImport'];
type Row = Report['rows'][number];

export function ImportPreview({ report }: { report: Report }): ReactNode {
  const { rows, warnings, unscored, columns } = report;
  const refused = rows.filter(({ errors }) => errors.length > 0);
  const doubtful = rows.filter((row) => row.errors.length === 0 && row.warnings.length > 0);
  const changed = rows.filter((row) => row.errors.length === 0 && row.changes.length > 0);
  const noted = [...refused, ...doubtful];
  return (
    <>
      {refused.length > 0 && (
        <Notice tone="bad">
          Nothing is imported until you fix {counted(refused.length, 'line')} and choose the file
          again.
        </Notice>
      )}
      {refused.length === 0 && changed.length === 0 && (
        <Notice tone="plain">This file changes no score.</Notice>
      )}
      {warnings.map(({ message }) => (
        <Notice key={message} tone="warning">
          {message}
        </Notice>
      ))}
      {noted.length > 0 && <NotedRows rows={noted} />}
      {changed.length > 0 && <NewPoints rows={changed} columns={columns} />}
      {unscored.length > 0 && (
        <Collapsible title={`${counted(unscored.length, 'student')} would still have no score`}>
          <p>{unscored.map(({ name }) => name).join(', ')}</p>
        </Collapsible>
      )}
    </>
  );
}

function NotedRows({ rows }: { rows: Row[] }): ReactNode {
  const paging = usePaging(rows.length);
  return (
    <>
      <Pager {...paging} />
      <div className="card">
        <ul className="stack plain-list" aria-label="Lines to fix or check">
          {rows.slice(paging.from, paging.to).map(({ line, name, errors, warnings }) => (
            <li key={line}>
              {errors.length > 0 ? (
                <Badge tone="bad">Fix</Badge>
              ) : (
                <Badge tone="warning">Check</Badge>
              )}{' '}
              <b className="as-typed">{[`Line ${line}`, name].filter(Boolean).join(', ')}</b>
              <p className="as-typed">
                {[...errors, ...warnings].map(({ message }) => message).join(' ')}
              </p>
            </li>
          ))}
        </ul>
      </div>
    </>
  );
}

function NewPoints({ rows, columns }: { rows: Row[]; columns: Report['columns'] }): ReactNode {
  const paging = usePaging(rows.length);
  return (
    <>
      <Pager {...paging} />
      <Table label="New points">
        <thead>
          <tr>
            <th scope="col">Student</th>
            {columns.map(({ position, points }) => (
              <th key={position} scope="col" className="end">
                Problem {position}{' '}
                <span className="soft nowrap">(out of {formatNumber(points)})</span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.slice(paging.from, paging.to).map(({ line, name, changes }) => (
            <tr key={line}>
              <th scope="row">{name}</th>
              {columns.map(({ position }) => {
                const change = changes.find((one) => one.position === position);
                return (
                  <td key={position} className="end">
                    {change ? formatNumber(change.to) : <span className="soft">no change</span>}
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </Table>
    </>
  );
}
