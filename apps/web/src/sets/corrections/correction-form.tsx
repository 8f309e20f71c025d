import { type ReactNode, useId, useState } from 'react';
import { useLocation } from 'wouter';
import { api } from '../../api/client';
import { useAction } from '../../api/queries';
import type { Schemas } from '../../api/types';
import { useCourse } from '../../course/course';
import { ButtonLink } from '../../ui/button';
import { Check, SelectField, TextArea, TextField } from '../../ui/fields';
import { Form } from '../../ui/form';
import { Section } from '../../ui/page';
import { toast } from '../../ui/toast';
import { ProblemEditor } from '../builder/problem-editor';
import { type ProblemValues, sourceOf, valuesOf, wordsOf } from '../builder/set-values';
import type { Kind, ProblemSet, SetProblem } from '../queries';
import { parseNumber } from '../typed-numbers';
import { AffectedStudents } from './affected-students';

interface Props {
  set: ProblemSet;
  /** Undefined if a problem is being added. */
  problem: SetProblem | undefined;
  kinds: Kind[];
  affected: Schemas['Affected'];
}

export function CorrectionForm({ set, problem, kinds, affected }: Props): ReactNode {
  const { timeZone } = useCourse();
  const [, navigate] = useLocation();
  const radioName = useId();
  const stored = problem && valuesOf(set, timeZone, kinds).problems[problem.position - 1];
  const blank = (kind: string): ProblemValues => ({
    key: kind,
    kind,
    points: '',
    options: {},
    isFixed: false,
  });
  const last = set.problems.at(-1);
  const [values, setValues] = useState(stored ?? blank(last?.kind ?? ''));
  const [points, setPoints] = useState(String(last?.points ?? 1));
  const [earlierWork, setEarlierWork] = useState<'keep' | 'reset'>('keep');
  const [note, setNote] = useState('');
  const [mail, setMail] = useState(true);
  const kind = kinds.find(({ id }) => id === values.kind);

  const save = useAction(
    () => {
      const body = {
        ...sourceOf(values),
        ...wordsOf(values),
        note: note.trim() || undefined,
        mail,
      };
      return problem
        ? api.POST('/problem-sets/{setId}/problems/{position}/corrections', {
            params: { path: { setId: set.id, position: problem.position } },
            body: { ...body, earlierWork },
          })
        : api.POST('/problem-sets/{setId}/problems', {
            params: { path: { setId: set.id } },
            body: { ...body, points: parseNumber(points) },
          });
    },
    () => {
      navigate(`/sets/${set.id}`, { replace: true });
      toast(problem ? 'The problem is corrected.' : 'The problem is added.');
    },
  );

  return (
    <div
      onKeyDown={(event) => {
        // Enter in a half-typed number must not send the change to the whole class.
        if (event.key === 'Enter' && event.target instanceof HTMLInputElement)
          event.preventDefault();
      }}
    >
      <Form
        action={save}
        submit={problem ? 'Correct the problem' : 'Add the problem'}
        buttons={<ButtonLink href={`/sets/${set.id}`}>Cancel</ButtonLink>}
      >
        <div className="stack loose">
          <div className="card stack">
            <h2>The new problem</h2>
            <div className="short-form stack">
              <SelectField
                label="Kind"
                options={kinds.map(({ id, title }) => [id, title] as const)}
                value={values.kind}
                onChange={(id) => setValues(stored?.kind === id ? stored : blank(id))}
              />
              {!problem && !set.practice && (
                <TextField
                  label="Points"
                  path="points"
                  inputMode="decimal"
                  required
                  value={points}
                  onChange={setPoints}
                />
              )}
            </div>
            {kind && (
              <ProblemEditor
                key={kind.id}
                problem={values}
                kind={kind}
                onChange={(changes) => setValues({ ...values, ...changes })}
              />
            )}
          </div>
          <Section
            title="Who is affected"
            lead={
              problem &&
              'The old problem, its answers and its drafts stay readable. Everybody gets all their attempts again.'
            }
          >
            {problem && !set.practice && (
              <fieldset className="stack tight">
                <legend className="visually-hidden">Earlier work</legend>
                <Check
                  type="radio"
                  name={radioName}
                  checked={earlierWork === 'keep'}
                  label="Earlier work keeps its score"
                  hint={`A student may answer again. Their ${set.scoring === 'best' ? 'best' : 'latest'} attempt counts, on either problem.`}
                  onChange={() => setEarlierWork('keep')}
                />
                <Check
                  type="radio"
                  name={radioName}
                  checked={earlierWork === 'reset'}
                  label="Everybody answers again"
                  hint="Answers to the old problem no longer count. This cannot be undone."
                  onChange={() => setEarlierWork('reset')}
                />
              </fieldset>
            )}
            <AffectedStudents
              set={set}
              affected={affected}
              change={problem ? earlierWork : 'add'}
            />
          </Section>
          <Section
            title="Notice"
            lead={
              set.seen
                ? 'Students see a notice on their pages.'
                : 'No student has opened this set, so nobody gets a notice.'
            }
          >
            <div className="short-form stack">
              <TextArea
                label="What changed"
                hint={
                  problem ? 'Optional. For example: The last weight is 24, not 42.' : 'Optional.'
                }
                path="note"
                rows={2}
                value={note}
                onChange={setNote}
              />
              {affected.sendsMail && (
                <Check label="Also send it by email" checked={mail} onChange={setMail} />
              )}
            </div>
          </Section>
        </div>
      </Form>
    </div>
  );
}
