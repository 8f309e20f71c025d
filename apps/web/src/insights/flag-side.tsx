import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, dataOf } from '../api/client';
import type { Schemas, Sheet } from '../api/types';
import { Figures } from '../pictures';
import { VERDICTS, type Verdict } from '../sheet/verdicts';
import { counted, formatPercent } from '../ui/format';
import { Loaded } from '../ui/loaded';
import { Prompt } from '../sheet/prompt';
import { Badge } from '../ui/notice';
import { Table } from '../ui/table';

export type Flag = Schemas['SharingFlag'];

const MAX_ROWS_SHOWN = 30;

interface Props {
  heading: string;
  flag: Pick<Flag, 'answer' | 'moreRows'>;
  side: Flag['student'];
}

/** One half of a sharing flag: a variant, and the flagged answer marked against that variant. */
export function FlagSide({ heading, flag, side }: Props): ReactNode {
  const { variantId, score } = side;
  const variant = useQuery({
    queryKey: ['flag-variant', variantId],
    queryFn: () => dataOf(api.GET('/variants/{variantId}', { params: { path: { variantId } } })),
  });
  return (
    <div className="flag-side">
      <div className="row apart">
        <h3>{heading}</h3>
        <Badge>Scores {formatPercent(score)}</Badge>
      </div>
      <Loaded query={variant}>
        {({ sheet }) => (
          <>
            <div className="stack">
              <div className="stack tight small soft">
                <Prompt sheet={sheet} />
              </div>
              <Figures figures={sheet.figures} />
            </div>
            <MarkedCells heading={heading} flag={flag} side={side} sheet={sheet} />
          </>
        )}
      </Loaded>
    </div>
  );
}

function MarkedCells({
  heading,
  flag: { answer, moreRows = 0 },
  side: { verdicts },
  sheet,
}: Props & { sheet: Sheet }): ReactNode {
  const rowsNotShown = Math.max(answer.rows.length - MAX_ROWS_SHOWN, 0) + moreRows;
  return (
    <div className="stack tight">
      {answer.rows.length > 0 && (
        <Table label={`The answer, marked. ${heading}`}>
          <thead>
            <tr>
              <th scope="col">Row</th>
              {sheet.columns.map(({ key, label }) => (
                <th key={key} scope="col">
                  {label}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {answer.rows.slice(0, MAX_ROWS_SHOWN).map((cells, row) => (
              <tr key={row}>
                <th scope="row">{row + 1}</th>
                {sheet.columns.map(({ key }) => (
                  <td key={key}>
                    <Cell text={cells[key]} verdict={verdicts.rows[row]?.[key]} />
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </Table>
      )}
      {rowsNotShown > 0 && <p className="small soft">And {counted(rowsNotShown, 'more row')}.</p>}
      {sheet.fields.map(({ key, label }) => (
        <p key={key} className="row small">
          {label} <Cell text={answer.fields[key]} verdict={verdicts.fields[key]} />
        </p>
      ))}
    </div>
  );
}

function Cell({ text, verdict }: { text?: string; verdict?: Verdict }): ReactNode {
  if (!verdict) return text;
  const { word, tone, icon: Icon } = VERDICTS[verdict];
  return (
    <span className="flag-cell" data-tone={tone} title={word}>
      <Icon />
      {text}
      <span className="visually-hidden"> ({word})</span>
    </span>
  );
}
