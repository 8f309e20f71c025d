import { ArrowRight } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Button } from '../../ui/button';
import { SelectField, TextField } from '../../ui/fields';
import { Notice } from '../../ui/notice';
import {
  type ImportOptions,
  type Column,
  FIELDS,
  FIELD_NAMES,
  type Report,
  type Source,
  mappingOf,
  remap,
} from './roster';

const HEADER_LINES = Array.from({ length: 30 }, (_, index) => `${index + 1}`);
const ENCODINGS = [
  ['', 'Detect'],
  ['windows-1252', 'Western European'],
  ['windows-1250', 'Central European'],
  ['windows-1251', 'Cyrillic'],
  ['windows-1253', 'Greek'],
  ['windows-1254', 'Turkish'],
  ['windows-1255', 'Hebrew'],
  ['windows-1256', 'Arabic'],
  ['windows-1257', 'Baltic'],
  ['macintosh', 'Mac Roman'],
  ['cp850', 'DOS 850'],
  ['shift_jis', 'Japanese'],
  ['gb18030', 'Simplified Chinese'],
  ['big5', 'Traditional Chinese'],
  ['euc-kr', 'Korean'],
] as const;
const GUESS_WARNINGS = ['header-guessed', 'columns-guessed'];
const FIELD_OPTIONS = [
  ['', 'Not used'] as const,
  ...FIELDS.map((field) => [field, FIELD_NAMES[field]] as const),
];

interface Props {
  source: Source;
  /** The server's preview. It is undefined if the file could not be read. */
  report: Report | undefined;
  choices: ImportOptions;
  onChange: (choices: ImportOptions) => void;
}

const titleOf = ({ heading, number }: Column): string => heading || `Column ${number}`;

/** Shows which field each column of the file was taken for, and lets the user correct that. */
export function ColumnMappingCard({ source, report, choices, onChange }: Props): ReactNode {
  const needsMapping = report?.refusal?.code === 'needs-mapping';
  const needsHelp = needsMapping || !report;
  const isGuessed = report?.warnings.some(({ code }) => GUESS_WARNINGS.includes(code)) ?? false;
  const [isOpen, setOpen] = useState(isGuessed);
  // Opening it through state keeps the form open after the user's first choice makes the file
  // readable, as they may have more choices to make.
  if (needsHelp && !isOpen) setOpen(true);
  const columns = report?.columns ?? [];
  const mapping = choices.mapping ?? mappingOf(columns);
  return (
    <section className="card stack">
      <div className="row apart">
        <h2>How it is read</h2>
        {!needsHelp && (
          <Button small aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
            {isOpen ? 'Hide columns' : 'Change columns'}
          </Button>
        )}
      </div>
      {isOpen ? (
        <>
          <div className="roster-fields">
            {columns.map((column) => (
              <SelectField
                key={column.number}
                label={titleOf(column)}
                hint={column.samples.join(' · ') || 'Empty'}
                options={FIELD_OPTIONS}
                value={FIELDS.find((field) => mapping[field] === column.number) ?? ''}
                onChange={(field) =>
                  onChange({ ...choices, mapping: remap(mapping, column.number, field) })
                }
              />
            ))}
          </div>
          {needsMapping && (
            <Notice tone="warning">
              Choose what the columns hold. At least one must be a name, an email or an ID.
            </Notice>
          )}
          <FileOptions source={source} report={report} choices={choices} onChange={onChange} />
        </>
      ) : (
        <ul className="plain-list row" aria-label="Columns in use">
          {columns.map(
            (column) =>
              column.field && (
                <li key={column.number} className="column-use">
                  <span className="soft">{titleOf(column)}</span> <ArrowRight />
                  <span className="visually-hidden">is taken for</span> {FIELD_NAMES[column.field]}
                </li>
              ),
          )}
        </ul>
      )}
    </section>
  );
}

function FileOptions({ source, report, choices, onChange }: Props): ReactNode {
  const [sheet, setSheet] = useState(choices.sheet ?? '');
  const found = report?.headerLine ? `line ${report.headerLine}` : 'none';
  return (
    <div className="roster-fields file-options">
      <SelectField
        label="Header"
        options={[
          ['', report && choices.headerLine === undefined ? `Detect (${found})` : 'Detect'],
          ['0', 'No header'],
          ...HEADER_LINES.map((line) => [line, `Line ${line}`] as const),
        ]}
        value={String(choices.headerLine ?? '')}
        onChange={(line) => onChange({ ...choices, headerLine: line ? Number(line) : undefined })}
      />
      {source.kind === 'text' && (
        <SelectField
          label="Encoding"
          options={ENCODINGS}
          value={choices.encoding ?? ''}
          onChange={(encoding) => onChange({ ...choices, encoding: encoding || undefined })}
        />
      )}
      {source.kind === 'workbook' && (
        <form
          className="sheet-choice"
          onSubmit={(event) => {
            event.preventDefault();
            // The other choices are dropped, because another worksheet has other columns.
            onChange({ sheet: sheet || undefined });
          }}
        >
          <TextField label="Worksheet" placeholder="Detect" value={sheet} onChange={setSheet} />
          <Button type="submit">Read</Button>
        </form>
      )}
    </div>
  );
}
