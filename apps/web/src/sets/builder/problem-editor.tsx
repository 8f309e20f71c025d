import { Dices, Pin } from 'lucide-react';
import { type ReactNode, useId, useState } from 'react';
import { issuesOf } from '../../api/api-error';
import { SheetText } from '../../sheet/sheet-text';
import { Button } from '../../ui/button';
import { Check } from '../../ui/fields';
import { Loaded } from '../../ui/loaded';
import { Notice } from '../../ui/notice';
import { issuesIn } from '../issues';
import type { Kind } from '../queries';
import { isSame, useSample, useDebounced } from '../samples';
import { withDefaultSize } from '../schema-form/defaults';
import type { Schema } from '../schema-form/schema';
import { SchemaFields } from '../schema-form/schema-fields';
import { SampleSolution } from './sample-solution';
import { type ProblemValues, sourceOf } from './set-values';

interface Props {
  problem: ProblemValues;
  kind: Kind;
  onChange: (changes: Partial<ProblemValues>) => void;
}

export function ProblemEditor({ problem: values, kind, onChange }: Props): ReactNode {
  const { isFixed, options, problem } = values;
  const name = useId();
  const [round, setRound] = useState(1);
  const source = useDebounced(sourceOf(values));
  const sample = useSample(source, `sample ${round}`);
  const isCurrent = isSame(source, sourceOf(values)) && !sample.isPlaceholderData;
  const schema: Schema = isFixed
    ? kind.problemSchema
    : withDefaultSize(kind.optionsSchema, sample.data?.problem);
  const issues = issuesOf(sample.error);
  const own = isFixed ? issues : issuesIn(issues, 'options');
  const fields = Object.keys(schema.properties ?? {});
  const isAtField = fields.some((field) => issuesIn(own, field).length > 0);
  const fixForEverybody = (given = sample.data?.problem): void =>
    onChange({ isFixed: true, problem: given ?? { kind: kind.id } });

  return (
    <div className="problem-editor">
      <div className="stack">
        <p className="soft">{kind.summary}</p>
        <fieldset className="stack tight">
          <legend className="visually-hidden">Who gets what</legend>
          <Check
            type={'radio'}
            name={name}
            checked={!isFixed}
            label="A variant for each student"
            onChange={() => onChange({ isFixed: false })}
          />
          <Check
            type={'radio'}
            name={name}
            checked={isFixed}
            label="The same problem for everybody"
            onChange={() => fixForEverybody(problem)}
          />
        </fieldset>
        <SchemaFields
          key={String(isFixed)}
          schema={schema}
          value={isFixed ? (problem ?? {}) : options}
          issues={own}
          onChange={(value) =>
            onChange(isFixed ? { problem: { ...value, kind: kind.id } } : { options: value })
          }
        />
      </div>
      <section className="sample stack" aria-label="Sample" aria-busy={!isCurrent}>
        <div className="row apart">
          <h4>{isFixed ? 'What everybody gets' : `Sample ${round}`}</h4>
          {!isFixed && (
            <div className="row">
              <Button small icon={Dices} onClick={() => setRound(round + 1)}>
                Another sample
              </Button>
              <Button
                small
                icon={Pin}
                disabled={!sample.data || !isCurrent}
                onClick={() => fixForEverybody()}
              >
                Use it for everybody
              </Button>
            </div>
          )}
        </div>
        {issues.length > 0 ? (
          <Notice tone={isAtField ? 'plain' : 'bad'}>
            {isAtField ? 'Mend the marked field to see a sample.' : issues[0]?.message}
          </Notice>
        ) : (
          <Loaded query={sample}>
            {(loaded) => (
              <>
                <SheetText sheet={loaded.sheet} pictures={loaded.pictures} />
                <SampleSolution key={JSON.stringify(loaded.problem)} sample={loaded} />
              </>
            )}
          </Loaded>
        )}
      </section>
    </div>
  );
}
