import { Plus } from 'lucide-react';
import { type ComponentProps, type ReactNode, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { Button } from '../../ui/button';
import { SelectField, TextArea } from '../../ui/fields';
import { issuesIn, messageAt } from '../issues';
import { type Members, type Schema, withMember } from '../schema-form/schema';
import { SchemaFields } from '../schema-form/schema-fields';
import { LineFields } from './line-fields';
import { type OwnLine, readLines, withNewLine } from './own-lines';
import './proof-form.css';

const OWN = 'own';
const SOURCE_MEMBERS = ['proof', 'setting', 'claim', 'lines'];
const BLANK_PROOF: Members = { lines: withNewLine(withNewLine(withNewLine([]))) };

export function hasProofLines({ properties }: Schema): boolean {
  return properties?.lines?.format === 'proof-lines';
}

/** Chooses one of the proofs that come with Stepmark, or edits the instructor's own. */
export function ProofFields(props: ComponentProps<typeof SchemaFields>): ReactNode {
  const { schema, value, issues, onChange } = props;
  const { properties = {} } = schema;
  const isOwn = value.lines !== undefined;
  const lines = readLines(value.lines);
  const list = useRef<HTMLOListElement>(null);
  // Looking at a shipped proof must not throw away what has been written.
  const [ownProof, setOwnProof] = useState(BLANK_PROOF);

  const choose = (choice: string): void => {
    if (isOwn) setOwnProof({ setting: value.setting, claim: value.claim, lines });
    onChange({ ...withoutSource(value), ...(choice === OWN ? ownProof : { proof: choice }) });
  };
  const setLines = (changed: OwnLine[]): void =>
    onChange({ ...withMember(value, 'proof', undefined), lines: changed });
  const addLine = (): void => {
    flushSync(() => setLines(withNewLine(lines)));
    list.current?.lastElementChild?.querySelector('textarea')?.focus();
  };
  const textField = (key: string, label: string, hint: string): ReactNode => (
    <TextArea
      label={label}
      hint={hint}
      rows={2}
      value={typeof value[key] === 'string' ? value[key] : ''}
      error={messageAt(issues, key)}
      onChange={(typed) => onChange(withMember(value, key, typed || undefined))}
    />
  );
  const shipped = (properties.proof?.oneOf ?? []).map((one) => [one.const, one.title] as const);
  const chosen = value.proof ?? properties.proof?.default;
  const lineIssues = issuesIn(issues, 'lines');
  const ofAllLines = lineIssues.find(({ path }) => path === '');

  return (
    <>
      <SelectField
        label="Proof"
        options={[...shipped, [OWN, 'A proof of my own']]}
        value={isOwn ? OWN : typeof chosen === 'string' ? chosen : ''}
        error={messageAt(issues, 'proof')}
        onChange={choose}
      />
      {isOwn && (
        <>
          {textField('setting', 'Given', 'What is assumed, and the names that every line may use.')}
          {textField(
            'claim',
            'Claim',
            'Here and in the lines, you can use Markdown and formulas such as $n^2$.',
          )}
          <p className="soft small">
            Students get the lines shuffled. Any order is right in which each line follows those
            that you tick for it, and lines with the same case stay together. So write each line to
            read well in all such orders.
          </p>
          <ol ref={list} className="own-lines">
            {lines.map((line, index) => (
              <LineFields
                key={index}
                lines={lines}
                line={line}
                index={index}
                issues={issuesIn(lineIssues, String(index))}
                onChange={setLines}
              />
            ))}
          </ol>
          {ofAllLines && (
            <p className="field-error" role="alert">
              {ofAllLines.message}
            </p>
          )}
          <div className="row">
            <Button
              small
              icon={Plus}
              disabled={lines.length >= (properties.lines?.maxItems ?? Infinity)}
              onClick={addLine}
            >
              Add a line
            </Button>
          </div>
        </>
      )}
      <SchemaFields {...props} schema={{ ...schema, properties: withoutSource(properties) }} />
    </>
  );
}

function withoutSource<Value>(members: Record<string, Value>): Record<string, Value> {
  return Object.fromEntries(
    Object.entries(members).filter(([key]) => !SOURCE_MEMBERS.includes(key)),
  );
}
