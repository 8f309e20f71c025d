import { type ReactNode, useId } from 'react';
import type { Issue } from '../../api/types';
import { Check } from '../../ui/fields';
import { Loading } from '../../ui/loaded';
import { ProofFields, hasProofLines } from '../proof-form/proof-fields';
import type { Kind } from '../queries';
import type { Members, Schema } from '../schema-form/schema';
import { SchemaFields } from '../schema-form/schema-fields';
import type { ProblemValues } from './set-values';
import { repeatEdit } from './shared-settings';

interface Props {
  problem: ProblemValues;
  kind: Kind;
  /** Of the fixed problem, or of the options. */
  schema: Schema;
  issues: readonly Issue[];
  onChange: (changes: Partial<ProblemValues>) => void;
}

/** Chooses between variants and one problem for everybody, and shows the form of that choice. */
export function SourceFields({
  problem: values,
  kind,
  schema,
  issues,
  onChange,
}: Props): ReactNode {
  const { isFixed, options, problem } = values;
  const name = useId();
  const edit = (after: Members): void => {
    const done = { schema, before: isFixed ? (problem ?? {}) : options, after };
    const fixed = isFixed
      ? after
      : problem && repeatEdit(done, { schema: kind.problemSchema, members: problem });
    onChange({
      options: isFixed ? repeatEdit(done, { schema: kind.optionsSchema, members: options }) : after,
      problem: fixed && { ...fixed, kind: kind.id },
    });
  };
  const Fields = hasProofLines(schema) ? ProofFields : SchemaFields;
  return (
    <>
      <fieldset className="stack tight">
        <legend className="visually-hidden">Who gets what</legend>
        <Check
          type="radio"
          name={name}
          checked={!isFixed}
          label="A variant for each student"
          onChange={() => onChange({ isFixed: false })}
        />
        <Check
          type="radio"
          name={name}
          checked={isFixed}
          label="The same problem for everybody"
          onChange={() => onChange({ isFixed: true })}
        />
      </fieldset>
      {isFixed && !problem ? (
        <Loading />
      ) : (
        <Fields
          key={String(isFixed)}
          schema={schema}
          value={isFixed ? (problem ?? {}) : options}
          issues={issues}
          onChange={edit}
        />
      )}
    </>
  );
}
