import { ArrowRight, Pencil } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { type TypedAnswer, fromReading } from '../sheet/answer';
import { MarkedAnswer } from '../sheet/marked-answer';
import { Button, ButtonLink } from '../ui/button';
import { SelectField } from '../ui/fields';
import { formatPercent, formatTime } from '../ui/format';
import { Loaded } from '../ui/loaded';
import { Notice } from '../ui/notice';
import { AttemptSummary, type ShownAttempt, nameOf } from './attempt-summary';
import { NewNumbersButton } from './new-numbers-button';
import { type SetWork, type Submission, type Variant, useAttemptReading } from './queries';
import { Reviews } from './reviews';
import { mayHandIn } from './terms';
import type { Receipt } from './use-hand-in';

interface Props {
  set: SetWork;
  variant: Variant;
  attempts: Submission[];
  /** The server's reply to the answer that has just been handed in, if there is one. */
  receipt: Receipt | undefined;
  onRevise: (attempt: ShownAttempt, answer: TypedAnswer) => void;
}

export default function Attempts({ set, variant, attempts, receipt, onRevise }: Props): ReactNode {
  const [chosenId, setChosenId] = useState(receipt?.result.id);
  // If the connection was lost before the list could be loaded again, the new attempt is not in it.
  // The receipt is shown instead.
  const attempt: ShownAttempt | undefined =
    attempts.find(({ id }) => id === chosenId) ??
    (receipt && receipt.result.id === chosenId ? receipt.result : attempts.at(-1));
  const reading = useAttemptReading(attempt?.id);
  if (!attempt) return null;
  const { sheet, position } = variant;
  const next = set.problems.find((problem) => problem.position > position);
  const isPerfect = attempt.grade?.score === 1;
  const isJustHandedIn = receipt?.result.id === attempt.id;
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
      {isJustHandedIn && receipt.isRepeat && (
        <Notice>You had already handed in this answer, so it cost no attempt.</Notice>
      )}
      <AttemptSummary variant={variant} attempt={attempt} isJustHandedIn={isJustHandedIn} />
      <Loaded query={reading}>
        {(read) => (
          <>
            <MarkedAnswer key={attempt.id} sheet={sheet} reading={read} grade={attempt.grade} />
            <div className="row">
              {variant.replacedBy && <NewNumbersButton />}
              {mayHandIn(variant) && !isPerfect && (
                <Button
                  look="primary"
                  icon={Pencil}
                  onClick={() => onRevise(attempt, fromReading(sheet, read))}
                >
                  {attempt.grade ? 'Fix this answer' : 'Change this answer'}
                </Button>
              )}
              {next && (
                <ButtonLink
                  href={`/sets/${set.id}/${next.position}`}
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
