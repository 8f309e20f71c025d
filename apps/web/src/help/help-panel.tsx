import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { api, dataOf } from '../api/client';
import { queryClient } from '../api/queries';
import type { Schemas, Variant } from '../api/types';
import { type TypedAnswer, isBlankRow, toRequest } from '../sheet/answer';
import { Button } from '../ui/button';
import { Collapsible } from '../ui/collapsible';
import { SelectField } from '../ui/fields';
import { formatPercent } from '../ui/format';
import { ErrorNotice, Notice, type Tone } from '../ui/notice';
import { HelpTakenList } from './help-taken';
import { HELP_NAMES, type HelpType } from './help-types';
import './help.css';

interface Props {
  variant: Variant;
  answer: TypedAnswer;
}

interface Question {
  type: HelpType;
  row?: number;
  answer: TypedAnswer;
}

export default function HelpPanel({ variant, answer }: Props): ReactNode {
  const { id: variantId, sheet, help } = variant;
  const written = answer.rows.flatMap((cells, index) =>
    isBlankRow(sheet, cells, index) ? [] : index + 1,
  );
  // A choice holds until another row is begun. Then the newest row is the one to check again.
  const [choice, setChoice] = useState({ row: 0, among: 0 });
  const isChosen = choice.among === written.length && written.includes(choice.row);
  const row = isChosen ? choice.row : written.at(-1);
  const asking = useMutation({
    mutationFn: (question: Question) =>
      dataOf(
        api.POST('/variants/{variantId}/help', {
          params: { path: { variantId } },
          body: { ...question, answer: toRequest(question.answer), maxCost: help.cost },
        }),
      ),
    // A refusal may mean that the cost has changed, so the page is loaded again after one too.
    onSettled: () => void queryClient.invalidateQueries(),
  });
  // On a phone the reply is often below the screen, and a tap would seem to have done nothing.
  const reply = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (asking.data) reply.current?.scrollIntoView({ block: 'nearest' });
  }, [asking.data]);
  const button = (type: HelpType, label: string): ReactNode => (
    <Button
      key={type}
      small
      busy={asking.isPending && asking.variables.type === type}
      disabled={type === 'check' && row === undefined}
      onClick={() => asking.mutate({ type, answer, row: type === 'check' ? row : undefined })}
    >
      {label}
      {help.cost > 0 && (type === 'rule' ? ' (free)' : ` (costs ${formatPercent(help.cost)})`)}
    </Button>
  );
  const hints = help.types.filter((type) => type !== 'check');
  const hasTable = sheet.columns.length > 0;

  return (
    <section className="stack help-panel" aria-label="Help">
      <p className="small">{describeCost(variant)}</p>
      {hasTable && (
        <div className="row help-check">
          {row !== undefined && (
            <SelectField
              label="Row to check"
              options={written.map((number) => [`${number}`, `Row ${number}`] as const)}
              value={`${row}`}
              onChange={(value) => setChoice({ row: Number(value), among: written.length })}
            />
          )}
          {button('check', 'Check this row')}
          {row === undefined && <span className="soft small">Fill in a row first.</span>}
        </div>
      )}
      {!hasTable && hints.length === 0 && (
        <p className="soft">This problem has no rows to check.</p>
      )}
      {hints.length > 0 && (
        <div className="stack tight" role="group" aria-label="Hints">
          <span className="soft small">Hints. Each one tells you more than the one before.</span>
          <div className="row">
            {hints.map((type, index) => button(type, `${index + 1}. ${HELP_NAMES[type]}`))}
          </div>
        </div>
      )}
      <ErrorNotice error={asking.error} />
      <div ref={reply} className="help-reply" role="status">
        {asking.data && (
          <Reply
            help={asking.data}
            isOld={asking.variables.type !== 'rule' && asking.variables.answer !== answer}
            wasFreeRepeat={help.cost > 0 && asking.variables.type !== 'rule' && !asking.data.cost}
          />
        )}
      </div>
      {variant.helpCount > 0 && (
        <Collapsible title="The help that you have taken">
          <HelpTakenList variantId={variantId} />
        </Collapsible>
      )}
    </section>
  );
}

function describeCost({ help, helpCost }: Variant): string {
  const soFar = helpCost > 0 ? ` So far, help has cost you ${formatPercent(helpCost)}.` : '';
  if (help.cost === 0) return `Help is free, and uses no attempt.${soFar}`;
  return `Each check or hint takes ${formatPercent(help.cost)} off the score of your later attempts at this problem. The same help again is free. Staff can see which help you took.${soFar}`;
}

interface ReplyProps {
  help: Schemas['Help'];
  /** The student has changed their answer since. */
  isOld: boolean;
  wasFreeRepeat: boolean;
}

function Reply({ help: { check, hint }, isOld, wasFreeRepeat }: ReplyProps): ReactNode {
  const isRight = check?.verdict === 'correct' || hint?.about === 'done';
  const isWrong =
    check?.verdict === 'wrong' || check?.verdict === 'extra' || hint?.about === 'mistake';
  const tone: Tone = isOld ? 'plain' : isRight ? 'good' : isWrong ? 'warning' : 'info';
  return (
    <Notice tone={tone}>
      {(check ?? hint)?.text.map((text, index) => (
        <p key={index} className="as-typed">
          {text}
        </p>
      ))}
      {wasFreeRepeat && <p className="soft small">You had this help before, so it was free.</p>}
      {isOld && (
        <p className="soft small" aria-live="off">
          You have changed your answer since this help.
        </p>
      )}
    </Notice>
  );
}
