import { ArrowRight, Pencil } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { type TypedAnswer, fromReading } from '../sheet/answer';
import { MarkedAnswer } from '../sheet/marked-answer';
import { Button, ButtonLink } from '../ui/button';
import { SelectField } from '../ui/fields';
import { formatPercent, formatTime } from '../ui/format';
import { Loaded } from '../ui/loaded';
import { Notice } from '../ui/notice';
import { AttemptSummary, type Shown, nameOf } from './attempt-summary';
import { type SetWork, type Submission, type Variant, useAttemptReading } from './queries';
import { Reviews } from './reviews';
import { mayHandIn } from './terms';
import type { Receipt } from './use-hand-in';

interface Props {
  set: SetWork;
  variant: Variant;
  attempts: Submission[];
  /** Of the answer that has just been handed in. */
  receipt: Receipt | undefined;
  onMend: (attempt: Shown, answer: TypedAnswer) => void;
}

export default function Attempts({ set, variant, attempts, receipt, onMend }: Props): ReactNode {
  const [chosenId, setChosenId] = useState(receipt?.result.id);
  // The receipt stands in if the connection fell before the list could be loaded again.
  const attempt: Shown | undefined =
    attempts.find(({ id }) => id === chosenId) ??
    (receipt && receipt.result.id === chosenId ? receipt.result : attempts.at(-1));
  const reading = useAttemptReading(attempt?.id);
  if (!attempt) return null;
  const { sheet, position } = variant;
  const isPerfect = attempt.grade?.score === 1;
  const isNews = receipt?.result.id === attempt.id;
  return (
    <div className="stack">
      {attempts.length > 1 && (
        <SelectField
          label="Attempt shown"
          value={attempt.id}
          onChange={setChosenId}
          options={attempts.toReversed().map((one) => [one.id, optionOf(one)])}
        />
      )}
      {isNews && receipt.isRepeat && (
        <Notice>You had already handed in this answer, so it cost no attempt.</Notice>
      )}
      <AttemptSummary variant={variant} attempt={attempt} isNews={isNews} />
      <Loaded query={reading}>
        {(read) => (
          <>
            <MarkedAnswer key={attempt.id} sheet={sheet} reading={read} grade={attempt.grade} />
            <div className="row">
              {mayHandIn(variant) && !isPerfect && (
                <Button
                  look="primary"
                  icon={Pencil}
                  onClick={() => onMend(attempt, fromReading(sheet, read))}
                >
                  {attempt.grade ? 'Mend this answer' : 'Change this answer'}
                </Button>
              )}
              {position < set.problems.length && (
                <ButtonLink
                  href={`/sets/${set.id}/${position + 1}`}
                  look={isPerfect ? 'primary' : undefined}
                >
                  Next problem <ArrowRight />
                </ButtonLink>
              )}
            </div>
          </>
        )}
      </Loaded>
      {!set.practice && <Reviews variantId={variant.id} submissionId={attempt.id} />}
    </div>
  );
}

function optionOf(attempt: Submission): string {
  const { score, receivedAt } = attempt;
  const parts = [nameOf(attempt), score !== null && formatPercent(score), formatTime(receivedAt)];
  return parts.filter(Boolean).join(' · ');
}
