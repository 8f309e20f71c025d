import { type ReactNode, useMemo, useRef } from 'react';
import { BoardSwitch } from '../board/board-switch';
import { HelpBar } from '../help/help-bar';
import { type TypedAnswer, fromReading, isBlank } from '../sheet/answer';
import { AnswerEditor } from '../sheet/answer-editor';
import type { GridHandle } from '../sheet/answer-grid';
import { ReadOnlyTable } from '../sheet/read-only-table';
import { Button } from '../ui/button';
import { FileButton } from '../ui/file-button';
import { formatPercent } from '../ui/format';
import { Notice } from '../ui/notice';
import type { DraftSaver } from './draft-saver';
import { FileReadingNotice } from './file-reading/file-reading-notice';
import { useFileReading } from './file-reading/use-file-reading';
import { HandInError, HandInWarnings, ReadingState } from './hand-in-notices';
import {
  type SetWork,
  type Submission,
  type Variant,
  useAttemptReading,
  usePictures,
} from './queries';
import { SaveState } from './save-state';
import { attemptsText, describeAttemptCredit, mayHandIn } from './terms';
import { Tips } from './tips';
import { useDraft } from './use-draft';
import { type Receipt, useHandIn } from './use-hand-in';
import { useReading } from './use-reading';

/** Records that the whole table was filled from a file or an attempt, so that it can be undone. */
export interface Replacement {
  text: string;
  before: TypedAnswer;
  after: TypedAnswer;
}

interface Props {
  set: SetWork;
  variant: Variant;
  saver: DraftSaver;
  /** The earlier attempt that the student is correcting. */
  revising: Submission | undefined;
  replacement: Replacement | undefined;
  onReplace: (answer: TypedAnswer, text: string) => void;
  onReceipt: (receipt: Receipt) => void;
}

function whyClosed({ replacedBy, attemptsLeft, terms }: Variant): string {
  if (replacedBy) return 'You can no longer answer with these numbers.';
  if (terms.clock && terms.phase === 'closed') return 'You can no longer change this table.';
  return attemptsLeft === 0 ? 'You have used all your attempts.' : 'This set is closed.';
}

export function Worksheet(props: Props): ReactNode {
  const { set, variant, saver, revising, replacement, onReplace, onReceipt } = props;
  const { sheet } = variant;
  const draft = useDraft(saver);
  const { answer, olderCopy } = draft;
  const pictures = usePictures(variant.id);
  const grid = useRef<GridHandle>(null);
  const live = useReading(variant.id, sheet, answer);
  const marked = useAttemptReading(revising?.id).data;
  const attempt = useMemo(
    () => marked && { reading: marked, grade: revising?.grade ?? null },
    [marked, revising],
  );
  const handIn = useHandIn({
    set,
    variant,
    attempt,
    onReceipt,
    readNow: live.readNow,
    onIssues: (reading) => grid.current?.focusIssue(reading),
  });
  const file = useFileReading(variant.id, (reading, name) =>
    onReplace(fromReading(sheet, reading), `Filled from ${name}.`),
  );

  // If the reply to the last attempt was lost, the form stays although no attempts are left.
  // Handing in again then fetches that reply.
  if (!mayHandIn(variant) && !handIn.isBusy && !handIn.isOutcomeUnknown) {
    return (
      <div className="stack">
        <HandInError {...handIn} />
        <Notice tone="plain">
          <p>
            {whyClosed(variant)}
            {!isBlank(sheet, answer) && ' This is your draft as you left it.'}
          </p>
        </Notice>
        <ReadOnlyTable sheet={sheet} answer={answer} />
        <HelpBar variant={variant} />
      </div>
    );
  }

  return (
    <div className="stack">
      {olderCopy && (
        <Notice tone="warning">
          <p>This table was also changed in another window. You are looking at the newer copy.</p>
          <div className="row">
            <Button
              small
              onClick={() => {
                onReplace(olderCopy, 'Filled from the older copy.');
                saver.discardOlderCopy();
              }}
            >
              Use the older copy
            </Button>
            <Button small onClick={saver.discardOlderCopy}>
              Keep this one
            </Button>
          </div>
        </Notice>
      )}
      {pictures.data?.hasBoard && (
        <BoardSwitch
          of={{ variantId: variant.id }}
          sheet={sheet}
          answer={answer}
          onChange={saver.change}
          onFocusCell={(place) => grid.current?.focus(place)}
        />
      )}
      <AnswerEditor
        ref={grid}
        sheet={sheet}
        answer={answer}
        attempt={attempt}
        reading={live.reading}
        onChange={saver.change}
        onPasteTable={file.read}
      />
      {replacement?.after === answer && (
        <div className="row">
          <span role="status" className="soft small as-typed">
            {replacement.text}
          </span>
          <Button small onClick={() => saver.change(replacement.before)}>
            Undo
          </Button>
        </div>
      )}
      <FileReadingNotice sheet={sheet} file={file} />
      <ReadingState
        {...live}
        sheet={sheet}
        onShow={() => live.reading && grid.current?.focusIssue(live.reading)}
      />
      <HelpBar variant={variant} answer={answer} />
      <HandInError {...handIn} />
      {variant.answerableUntil && (
        <Notice tone="warning">This table is for the problem as it was before a correction.</Notice>
      )}
      <div className="row hand-in">
        <Button look="primary" busy={handIn.isBusy} onClick={() => handIn.start(answer)}>
          Hand in
        </Button>
        <span className="soft small">
          {variant.attemptsLeft === null
            ? 'Unlimited attempts'
            : attemptsText(variant, variant.terms)}
          {!set.practice && variant.terms.maxAttempts !== 1 && (
            <>; your {set.scoring === 'best' ? 'best' : 'latest'} counts</>
          )}
        </span>
        <SaveState draft={draft} />
      </div>
      {(variant.terms.attemptCredit.length > 0 || variant.helpCost > 0) && (
        <p className="small">
          This attempt can earn up to <b>{formatPercent(variant.nextCredit)}</b> of the points.{' '}
          {variant.terms.attemptCredit.length > 0 && (
            <span className="soft">{describeAttemptCredit(variant.terms.attemptCredit)}</span>
          )}
        </p>
      )}
      {variant.attemptsUntilNewNumbers !== null && (
        <p className="soft small">
          {variant.attemptsUntilNewNumbers === 1
            ? 'If this attempt does not get full marks, you get new numbers.'
            : `You get new numbers after ${variant.attemptsUntilNewNumbers} more attempts without full marks.`}
        </p>
      )}
      <div className="worksheet-foot">
        <details className="small">
          <summary>Keys, pasting and files</summary>
          <Tips sheet={sheet} />
        </details>
        <FileButton small look="quiet" busy={file.isPending} onFile={file.read}>
          Fill from a file
        </FileButton>
      </div>
      {handIn.warnings && (
        <HandInWarnings
          warnings={handIn.warnings}
          onConfirm={() => handIn.confirm(answer)}
          onCancel={handIn.cancel}
        />
      )}
    </div>
  );
}
