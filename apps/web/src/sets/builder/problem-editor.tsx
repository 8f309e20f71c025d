import { Dices, Pin } from 'lucide-react';
import { type ReactNode, useDeferredValue, useEffect, useRef, useState } from 'react';
import { issuesOf } from '../../api/api-error';
import { SheetText } from '../../sheet/sheet-text';
import { useSticky } from '../../student/use-sticky';
import { Button } from '../../ui/button';
import { Collapsible } from '../../ui/collapsible';
import { Loaded } from '../../ui/loaded';
import { Notice } from '../../ui/notice';
import { issuesIn, messageAt } from '../issues';
import type { Kind } from '../queries';
import { isSame, useSample, useDebounced, withWords } from '../samples';
import { withDefaultSize } from '../schema-form/defaults';
import { type Schema, withMember } from '../schema-form/schema';
import { AskChooser } from './ask-chooser';
import { SampleSolution } from './sample-solution';
import { type ProblemValues, sourceOf } from './set-values';
import { repeatEdit } from './shared-settings';
import { SourceFields } from './source-fields';
import { WordsFields } from './words-fields';

interface Props {
  problem: ProblemValues;
  kind: Kind;
  wordsOnly?: boolean;
  onChange: (changes: Partial<ProblemValues>) => void;
}

export function ProblemEditor({ problem: values, kind, wordsOnly, onChange }: Props): ReactNode {
  const { isFixed, options, problem } = values;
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
  const askError = messageAt(issues, 'ask');
  const isAtField =
    askError !== undefined || fields.some((field) => issuesIn(own, field).length > 0);
  const drawn = sample.data?.problem;
  // A problem that becomes the same for everybody starts from a sample of the options as they are
  // now. The sample on the page may still be from before the last edit, so this waits for its own.
  const isReadyToFix = isFixed && !problem && isCurrent && !sample.isPending;
  useEffect(() => {
    if (!isReadyToFix) return;
    const edit = { schema: kind.optionsSchema, before: {}, after: options };
    const settings = repeatEdit(edit, { schema: kind.problemSchema, members: {} });
    onChange({ problem: drawn ?? { ...settings, kind: kind.id } });
  }, [isReadyToFix, drawn, kind, options, onChange]);
  const preview = useRef<HTMLElement>(null);
  useSticky(preview, kind.id);
  const words = useDeferredValue(values);
  const wordsFields = (
    <WordsFields words={values} kindTitle={kind.title} sample={sample.data} onChange={onChange} />
  );

  return (
    <div className="problem-editor">
      {wordsOnly ? (
        wordsFields
      ) : (
        <div className="stack">
          <p className="soft">{kind.summary}</p>
          <Collapsible
            title="Your own title and prompt"
            inUse={Boolean(values.title || values.prompt)}
          >
            {wordsFields}
          </Collapsible>
          <SourceFields
            problem={values}
            kind={kind}
            schema={schema}
            issues={own}
            onChange={onChange}
          />
          <AskChooser
            value={isFixed ? (problem ?? {}) : options}
            source={source}
            seed={`sample ${round}`}
            current={isCurrent ? sample.data?.askable : undefined}
            error={askError}
            onChange={(ask) =>
              onChange({
                options: withMember(options, 'ask', ask),
                problem: problem && { ...withMember(problem, 'ask', ask), kind: kind.id },
              })
            }
          />
        </div>
      )}
      <section ref={preview} className="sample stack" aria-label="Sample" aria-busy={!isCurrent}>
        <div className="row apart">
          <h4>{isFixed ? 'What everybody gets' : `Sample ${round}`}</h4>
          {!isFixed && (
            <div className="row">
              <Button small icon={Dices} onClick={() => setRound(round + 1)}>
                Another sample
              </Button>
              {!wordsOnly && (
                <Button
                  small
                  icon={Pin}
                  disabled={!sample.data || !isCurrent}
                  onClick={() => onChange({ isFixed: true, problem: drawn })}
                >
                  Use it for everybody
                </Button>
              )}
            </div>
          )}
        </div>
        {issues.length > 0 ? (
          <Notice tone={isAtField ? 'plain' : 'bad'}>
            {isAtField ? 'Fix the marked field to see a sample.' : issues[0]?.message}
          </Notice>
        ) : (
          <Loaded query={sample}>
            {(loaded) => (
              <>
                <SheetText sheet={withWords(loaded, words).sheet} pictures={loaded.pictures} />
                <SampleSolution key={JSON.stringify(loaded.problem)} sample={loaded} />
              </>
            )}
          </Loaded>
        )}
      </section>
    </div>
  );
}
