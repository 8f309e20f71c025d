import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useEffect, useState } from 'react';
import { fetchAllPages, api } from '../api/client';
import type { Grade, Schemas } from '../api/types';
import { losesCredit } from '../sheet/loses-credit';
import { VERDICTS, type Verdict } from '../sheet/verdicts';
import { counted, formatPercent } from '../ui/format';
import { Badge, Notice } from '../ui/notice';
import { Time } from '../ui/time';
import type { Submission, Variant } from './queries';
import type { Terms } from './terms';

export type ShownAttempt = Schemas['Result'] & Partial<Submission>;

/** Scores have four decimal places, so a smaller difference comes from rounding. */
const ROUNDING = 0.0001;

export function nameOf({ attempt, enteredBy }: ShownAttempt): string {
  if (enteredBy) return 'Your answer, typed in by staff';
  return attempt === null ? 'Not marked yet' : `Attempt ${attempt}`;
}

interface Props {
  variant: Variant;
  attempt: ShownAttempt;
  /** Whether the attempt has just been handed in, in which case screen readers announce it. */
  isJustHandedIn: boolean;
}

export function AttemptSummary({ variant, attempt, isJustHandedIn }: Props): ReactNode {
  const { id: submissionId, grade, score, credit, receivedAt } = attempt;
  const history = useQuery({
    queryKey: ['own-history', submissionId, variant.terms.feedback],
    queryFn: () =>
      fetchAllPages(() =>
        api.GET('/submissions/{submissionId}/history', {
          params: { path: { submissionId } },
        }),
      ),
  });
  const tally = grade && variant.terms.feedback === 'every-row' ? tallyOf(grade) : '';
  const hiddenMarksNote = attempt.status === 'graded' && explainHiddenMarks(variant.terms, grade);
  const isKept = grade && score !== null && score > grade.score * credit + ROUNDING;
  const announcement = `Handed in. ${score === null ? '' : `Score ${formatPercent(score)}.`} ${tally}`;
  return (
    <div className="stack tight">
      {isJustHandedIn && <Announcement text={announcement} />}
      <div className="attempt-head">
        {score !== null && (
          <strong className="attempt-score" data-tone={grade?.score === 1 ? 'good' : undefined}>
            {formatPercent(score)}
          </strong>
        )}
        <div>
          <h3>
            {nameOf(attempt)} {attempt.late && <Badge tone="warning">Late</Badge>}
          </h3>
          <p className="soft small">
            {attempt.enteredBy ? `Entered by ${attempt.enteredBy},` : 'Handed in'}{' '}
            {attempt.automatic && 'for you when the time was up, '}
            <Time at={receivedAt} />
          </p>
        </div>
      </div>
      {attempt.status === 'unscored' && (
        <Notice tone="warning">
          {attempt.automatic
            ? 'Your draft is stored, but Stepmark could not mark it. Staff have been asked to look at it.'
            : 'Your answer is stored, but Stepmark failed to mark it. That cost no attempt. Staff can have it marked, even after the deadline.'}
        </Notice>
      )}
      {grade?.score === 1 ? <p>Everything is right.</p> : tally && <p>{tally}</p>}
      {credit < 1 && (
        <p>
          {whyLessCredit(variant, attempt)}, so it earns {formatPercent(credit)} of{' '}
          {grade ? `the ${formatPercent(grade.score)} that it was marked` : 'its score'}.
        </p>
      )}
      {hiddenMarksNote && <p className="soft">{hiddenMarksNote}</p>}
      {history.data && history.data.length > 0 && (
        <Notice tone="plain">
          {history.data.map(({ regradeId, replacedAt, grade: before }) => (
            <p key={regradeId}>
              Marked again on <Time at={replacedAt} />.
              {before && ` Until then it was marked ${formatPercent(before.score)}.`}
            </p>
          ))}
          {isKept && (
            <p>It is now marked {formatPercent(grade.score)}, but keeps its higher score.</p>
          )}
        </Notice>
      )}
    </div>
  );
}

/**
 * Has a screen reader say the text. It is added after a delay, because a live region is read out
 * when its content changes, and not when it first appears.
 */
function Announcement({ text }: { text: string }): ReactNode {
  const [announced, setAnnounced] = useState('');
  useEffect(() => {
    const timer = setTimeout(() => setAnnounced(text), 100);
    return () => clearTimeout(timer);
  }, [text]);
  return (
    <span role="status" className="visually-hidden">
      {announced}
    </span>
  );
}

function whyLessCredit({ terms, helpCost }: Variant, attempt: ShownAttempt): string {
  const { attemptCredit, phase } = terms;
  const isLate = attempt.late ?? phase === 'late';
  if (helpCost > 0) {
    const also = attemptCredit.length > 0 ? ' and with each attempt' : '';
    return `${isLate ? 'It came late, and credit' : 'Credit'} falls with any help taken before${also}`;
  }
  if (attemptCredit.length === 0) return 'It came late';
  return `${isLate ? 'It came late and credit' : 'Credit'} falls with each attempt`;
}

function tallyOf({ rows, fields }: Grade): string {
  const count = (noun: string, marks: { verdict: Verdict }[]): string => {
    const parts = Object.entries(VERDICTS).flatMap(([verdict, { word }]) => {
      const { length } = marks.filter((mark) => mark.verdict === verdict);
      if (length === 0) return [];
      if (verdict !== 'carried') return `${length} ${word.toLowerCase()}`;
      return `${counted(length, 'follows', 'follow')} from your earlier mistake`;
    });
    return parts.length > 0 ? `${counted(marks.length, noun)}: ${parts.join(', ')}.` : '';
  };
  return `${count('row', rows)} ${count('field', Object.values(fields))}`.trim();
}

function explainHiddenMarks(
  { feedback, marksAt, clock }: Terms,
  grade: Grade | null,
): string | undefined {
  switch (feedback) {
    case 'none':
      return marksAt
        ? `Your answer is stored. Its marks are shown when the set ${clock ? 'is over' : 'closes'}.`
        : 'Your answer is stored. This set does not show marks.';
    case 'score':
      return grade?.score === 1
        ? undefined
        : 'This set shows your score, but not which rows are wrong.';
    case 'first-wrong-row':
      return grade && [...grade.rows, ...Object.values(grade.fields)].some(losesCredit)
        ? 'This set shows marks only up to your first mistake. The rest may be right or wrong.'
        : undefined;
    case 'every-row':
      return undefined;
  }
}
