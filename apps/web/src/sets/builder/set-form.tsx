import { type ReactNode, useEffect, useRef, useState } from 'react';
import { useLocation } from 'wouter';
import { issuesOf } from '../../api/api-error';
import { useAction } from '../../api/queries';
import { useCourse } from '../../course/course';
import { Button } from '../../ui/button';
import { FormDialog } from '../../ui/dialog';
import { TextField } from '../../ui/fields';
import { counted } from '../../ui/format';
import { Notice } from '../../ui/notice';
import { Section } from '../../ui/page';
import { toast } from '../../ui/toast';
import { issuesIn, messageAt } from '../issues';
import { UnpublishDialog } from '../overview/unpublish-dialog';
import { PolicyFields } from '../policy/policy-fields';
import type { Kind, ProblemSet } from '../queries';
import { describeSize, isDraft } from '../set-facts';
import { InstructionsField } from './instructions-field';
import { PoolFields, withPoolPoints } from './pool-fields';
import { ProblemList } from './problem-list';
import { PublishedNotice } from './published-notice';
import { saveSet } from './save-set';
import { type SetValues, changesFrom, valuesOf, withEditedWords } from './set-values';
import { hasEdits, useUnsavedEdits } from './unsaved-edits';

export function SetForm({ set, kinds }: { set?: ProblemSet; kinds: Kind[] }): ReactNode {
  const { id: courseId, timeZone } = useCourse();
  const [, navigate] = useLocation();
  const form = useRef<HTMLFormElement>(null);
  const [edits, storeEdits] = useUnsavedEdits(set?.id);
  const [isRestored] = useState(() => hasEdits(edits));
  const [isDiscarding, setDiscarding] = useState(false);
  const [isUnpublishing, setUnpublishing] = useState(false);
  const isPublished = set !== undefined && !isDraft(set);
  const saved = valuesOf(set, timeZone, kinds);
  const { practice, marking, carriedCredit } = saved;
  const problems = withEditedWords(saved.problems, edits.problems);
  // The set may have been published since these edits were begun.
  const values = {
    ...saved,
    ...edits,
    ...(isPublished && { problems, practice, marking, carriedCredit }),
  };

  const leave = (id?: string): void => {
    storeEdits({});
    navigate(id ? `/sets/${id}` : '/', { replace: true });
  };
  const save = useAction(
    () => saveSet(courseId, set, saved, values),
    ({ id }) => {
      leave(id);
      toast('The set is saved.');
    },
  );
  const change = (changes: Partial<SetValues>): void => {
    if (save.isError) save.reset();
    storeEdits(changesFrom(saved, { ...values, ...changes }));
  };
  const issues = issuesOf(save.error);
  // The server's message about a time explains how to write a UTC offset, which makes no sense in
  // this form. The time field shows its own message instead.
  const isAtTime = issues[0]?.path?.endsWith('At');
  useEffect(() => {
    if (save.error)
      form.current?.querySelector('.field-error')?.scrollIntoView({ block: 'center' });
  }, [save.error]);

  const points = values.problems.map(({ points: text, pool }) => ({
    points: Number(text) || 0,
    pool: pool && { ...pool, pick: Number(pool.pick) },
  }));
  return (
    <>
      <form
        ref={form}
        className="stack loose"
        onSubmit={(event) => {
          event.preventDefault();
          if (!save.isPending) save.mutate();
        }}
        onKeyDown={(event) => {
          // Enter in one of many fields should not save and leave.
          if (event.key === 'Enter' && event.target instanceof HTMLInputElement) {
            event.preventDefault();
          }
        }}
      >
        {isRestored && hasEdits(edits) && <Notice>Your unsaved changes are back.</Notice>}
        {isPublished && <PublishedNotice set={set} onUnpublish={() => setUnpublishing(true)} />}
        <div className="stack">
          <div className="short-form">
            <TextField
              label="Title"
              placeholder="Homework 1"
              required
              error={messageAt(issues, 'title')}
              value={values.title}
              onChange={(title) => change({ title })}
            />
          </div>
          <InstructionsField
            value={values.instructions}
            error={messageAt(issues, 'instructions')}
            onChange={(instructions) => change({ instructions })}
          />
        </div>
        <Section title="Problems">
          <ProblemList
            kinds={kinds}
            problems={values.problems}
            wordsOnly={isPublished}
            issues={issuesIn(issues, 'problems')}
            onChange={(changed) => change({ problems: withPoolPoints(values.problems, changed) })}
          />
          {!isPublished && (
            <PoolFields
              kinds={kinds}
              problems={values.problems}
              onChange={(changed) => change({ problems: changed })}
            />
          )}
        </Section>
        <Section title="Dates and marking">
          {set && set.solutionsSeenBy > 0 && !set.practice && (
            <Notice tone="warning">
              {counted(set.solutionsSeenBy, 'student has', 'students have')} opened a solution. If
              you reopen the set, they can hand it in.
            </Notice>
          )}
          <PolicyFields
            policy={values}
            isPublished={isPublished}
            issues={issues}
            onChange={change}
          />
        </Section>
        <div className="save-bar row">
          <Button type="submit" look="primary" busy={save.isPending}>
            {isPublished ? 'Save' : 'Save draft'}
          </Button>
          <Button onClick={() => (hasEdits(edits) ? setDiscarding(true) : leave(set?.id))}>
            Cancel
          </Button>
          {save.error ? (
            <p className="save-error" role="alert">
              Not saved.{' '}
              {isAtTime ? 'Fix the marked time.' : (issues[0]?.message ?? save.error.message)}
            </p>
          ) : (
            !isPublished && <p className="soft small">{describeSize(points, values.practice)}</p>
          )}
        </div>
      </form>
      {isUnpublishing && set && (
        <UnpublishDialog set={set} onClose={() => setUnpublishing(false)} />
      )}
      {isDiscarding && (
        <FormDialog
          title="Discard your changes?"
          submit="Discard"
          danger
          act={() => Promise.resolve()}
          then={() => leave(set?.id)}
          onClose={() => setDiscarding(false)}
        >
          <p>What you have changed since the last save will be gone.</p>
        </FormDialog>
      )}
    </>
  );
}
