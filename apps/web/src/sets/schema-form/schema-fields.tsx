import { type ReactNode, useState } from 'react';
import type { Issue } from '../../api/types';
import { Check, SelectField, TextArea, TextField } from '../../ui/fields';
import { issuesIn } from '../issues';
import { unsetChoiceLabel, placeholderOf } from './defaults';
import { GRAPH_MEMBERS, GraphField } from './graph-field';
import type { MemberProps } from './member-props';
import { PairsField, RowsField } from './rows-field';
import {
  type Members,
  type Schema,
  choiceLabel,
  isScalar,
  labelOf,
  shapeOf,
  takesGraph,
  withMember,
} from './schema';
import { isList, readValue, writeValue } from './value-text';

const LONG_TEXT = 200;

interface Props {
  schema: Schema;
  value: Members;
  issues: readonly Issue[];
  onChange: (value: Members) => void;
}

/**
 * Shows a field for each member of an object. The fields keep their own text and ignore later
 * changes to `value`, so give this component a new key to show a new value.
 */
export function SchemaFields({ schema, value, issues, onChange }: Props): ReactNode {
  const hasGraph = takesGraph(schema);
  const members = Object.entries(schema.properties ?? {}).filter(
    ([key]) => !hasGraph || !GRAPH_MEMBERS.includes(key),
  );
  return (
    <div className="schema-fields">
      {hasGraph && <GraphField schema={schema} value={value} issues={issues} onChange={onChange} />}
      {members.map(([key, member]) => (
        <MemberField
          key={key}
          label={labelOf(key, member)}
          schema={member}
          value={value[key]}
          issues={issuesIn(issues, key)}
          onChange={(changed) => onChange(withMember(value, key, changed))}
        />
      ))}
    </div>
  );
}

function MemberField(given: MemberProps): ReactNode {
  // Where the schema allows several shapes, the initial value decides which is used, so that typing
  // never replaces the field with one of another type.
  const [first] = useState(given.value);
  const schema = shapeOf(given.schema, first);
  const props = { ...given, schema };
  if (schema.enum) return <ChoiceField {...props} />;
  if (schema.type === 'boolean') return <FlagField {...props} />;
  if (schema.items?.properties ?? schema.items?.prefixItems) return <RowsField {...props} />;
  if (typeof schema.additionalProperties === 'object') return <PairsField {...props} />;
  return <TypedField {...props} />;
}

function ChoiceField({ label, schema, value, issues, onChange }: MemberProps): ReactNode {
  const choices = (schema.enum ?? []).map(
    (choice) => [choice, choiceLabel(choice, schema)] as const,
  );
  const shown = value ?? schema.default;
  return (
    <SelectField
      label={label}
      // The description explains the raw values. It is not needed if the choices have titles.
      hint={schema.oneOf ? undefined : schema.description}
      error={issues[0]?.message}
      options={
        schema.default === undefined ? [['', unsetChoiceLabel(schema)], ...choices] : choices
      }
      value={typeof shown === 'string' ? shown : ''}
      onChange={(choice) => onChange(choice && choice !== schema.default ? choice : undefined)}
    />
  );
}

function FlagField({ label, schema, value, issues, onChange }: MemberProps): ReactNode {
  const usual = schema.default === true;
  return (
    <div className="stack tight">
      <Check
        label={label}
        hint={schema.description}
        checked={Boolean(value ?? usual)}
        onChange={(checked) => onChange(checked === usual ? undefined : checked)}
      />
      {issues[0] && (
        <p className="field-error" role="alert">
          {issues[0].message}
        </p>
      )}
    </div>
  );
}

function TypedField({ label, schema, value, issues, onChange }: MemberProps): ReactNode {
  const [text, setText] = useState(() => writeValue(value, schema));
  const [issue] = issues;
  const entry = /^\d+$/.test(issue?.path ?? '') ? `Entry ${Number(issue?.path) + 1}: ` : '';
  const isLong = !isScalar(schema) || (schema.maxLength ?? 0) > LONG_TEXT;
  const props = {
    label,
    value: text,
    spellCheck: false,
    autoComplete: 'off',
    hint: [schema.description, isList(schema) && 'Put spaces between them']
      .filter(Boolean)
      .join('. '),
    error: issue && entry + issue.message,
    placeholder: placeholderOf(schema),
    onChange: (typed: string): void => {
      setText(typed);
      onChange(readValue(typed, schema));
    },
  };
  return isLong ? <TextArea rows={2} {...props} /> : <TextField {...props} />;
}
