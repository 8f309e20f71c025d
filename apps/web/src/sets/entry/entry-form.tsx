import { useMutation } from '@tanstack/react-query';
import {
  type ReactNode,
  type Ref,
  useEffect,
  useImperativeHandle,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
} from 'react';
import { issuesOf } from '../../api/api-error';
import { api, asFile, dataOf } from '../../api/client';
import type { Variant } from '../../api/types';
import { type TypedAnswer, blankAnswer, isBlank, toRequest } from '../../sheet/answer';
import { AnswerGrid, type GridHandle } from '../../sheet/answer-grid';
import { MarkedAnswer } from '../../sheet/marked-answer';
import { NumbersPicker, useVariant } from '../../sheet/numbers-picker';
import { SheetFigures } from '../../sheet/sheet-figures';
import { SheetText } from '../../sheet/sheet-text';
import { pointsText } from '../../student/points';
import { variantParams } from '../../student/queries';
import { useReading } from '../../student/use-reading';
import { Button } from '../../ui/button';
import { Collapsible } from '../../ui/collapsible';
import { counted } from '../../ui/format';
import { Loaded } from '../../ui/loaded';
import { Menu } from '../../ui/menu';
import { ErrorNotice, Notice } from '../../ui/notice';
import { type Entry, gridOf } from './papers';

const UNREADABLE =
  'Not saved. Fix the marked cell, or leave it empty if the paper cannot be read there.';

export interface EntryHandle {
  /** Saves what has been typed, if anything. It gives false if that failed, and shows why. */
  save: () => Promise<boolean>;
}

interface Props {
  current: Variant;
  entries: readonly Entry[];
  /** Which numbers the last paper had: 0 for the current ones, 1 for those before, and so on. */
  roundsBack: number;
  onRoundsBack: (rounds: number) => void;
  /** Each new value moves the focus to the first cell. */
  focusRequest: object | undefined;
  /** Loads the paper again, and says what was done. */
  onSaved: (text: string) => Promise<void>;
  onMove: (step: 1 | -1) => void;
  ref: Ref<EntryHandle>;
}

export function EntryForm(props: Props): ReactNode {
  const { current, entries, roundsBack, onRoundsBack } = props;
  // A worksheet may have been printed before a correction gave the student other numbers.
  const ids = [current.id, ...current.earlierVariantIds.toReversed()];
  const [shownId, setShownId] = useState(
    ids.find((id) => entries.some(({ submission }) => submission.variantId === id)) ??
      ids[roundsBack] ??
      current.id,
  );
  const choose = (id: string): void => {
    setShownId(id);
    onRoundsBack(ids.indexOf(id));
  };
  const shown = useVariant(shownId, current);
  return (
    <>
      <NumbersPicker current={current} shownId={shownId} onChange={choose} />
      {current.revision > 0 && current.earlierVariantIds.length > 0 && (
        <Notice tone="warning">
          This problem was corrected. Choose the numbers that the student worked with.
        </Notice>
      )}
      {shown.data?.counts === false && (
        <Notice tone="bad">Since the correction, an answer to these numbers does not count.</Notice>
      )}
      <Loaded query={shown}>
        {(variant) => <EntryGrid key={variant.id} variant={variant} {...props} />}
      </Loaded>
    </>
  );
}

function EntryGrid({
  variant,
  current: { score, points, override },
  entries,
  focusRequest,
  onSaved,
  onMove,
  ref,
}: Props & { variant: Variant }): ReactNode {
  const { id, sheet, position } = variant;
  const entry = entries.find(({ submission }) => submission.variantId === id);
  const stored = useMemo(() => (entry ? gridOf(sheet, entry) : blankAnswer(sheet)), [sheet, entry]);
  const [typed, setTyped] = useState<TypedAnswer>();
  const answer = typed ?? stored;
  const latest = useRef(typed);
  useLayoutEffect(() => {
    latest.current = typed;
  });
  const isUnsaved = typed !== undefined && (entry !== undefined || !isBlank(sheet, typed));
  const { reading, readNow } = useReading(id, sheet, answer);
  const grid = useRef<GridHandle>(null);
  const work = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (focusRequest) work.current?.querySelector('textarea')?.focus();
  }, [focusRequest]);
  useEffect(() => {
    if (!isUnsaved) return undefined;
    const warn = (event: BeforeUnloadEvent): void => event.preventDefault();
    window.addEventListener('beforeunload', warn);
    return () => window.removeEventListener('beforeunload', warn);
  }, [isUnsaved]);

  const params = variantParams(id);
  const change = useMutation({
    mutationFn: async (act: () => Promise<string>) => onSaved(await act()),
  });
  const enter = async (): Promise<string> => {
    const body = asFile(JSON.stringify(toRequest(answer)));
    try {
      const result = await dataOf(api.PUT('/variants/{variantId}/entry', { ...params, ...body }));
      return `saved, ${pointsText((result.score ?? 0) * points, points)} points.`;
    } catch (error) {
      if (!issuesOf(error).some(({ column, field }) => column ?? field)) throw error;
      grid.current?.focusIssue(await readNow(answer));
      throw new Error(UNREADABLE, { cause: error });
    }
  };
  const save = async (): Promise<boolean> => {
    if (!isUnsaved) return true;
    if (change.isPending) return false;
    try {
      await change.mutateAsync(enter);
    } catch {
      return false;
    }
    // What was typed while the request was on its way is still unsaved, and must not be left behind.
    if (latest.current !== typed) return false;
    setTyped(undefined);
    return true;
  };
  useImperativeHandle(ref, () => ({ save }));
  const giveZero = async (): Promise<string> => {
    const body = { score: 0, reason: 'No answer was written.' };
    await api.PUT('/variants/{variantId}/override', { ...params, body });
    return 'left blank, 0 points.';
  };
  const removeOverride = async (): Promise<string> => {
    await api.DELETE('/variants/{variantId}/override', params);
    return 'the override is taken back.';
  };
  const remove = async (): Promise<string> => {
    await api.DELETE('/variants/{variantId}/entry', params);
    return 'the answer is removed.';
  };

  return (
    <div className="entry-body">
      <div className="stack">
        <h3>
          {position}. {sheet.title}{' '}
          <span className="soft small nowrap">
            {score === null ? counted(points, 'point') : pointsText(score * points, points)}
          </span>
        </h3>
        <SheetFigures figures={sheet.figures} />
        <Collapsible title="The whole problem">
          <SheetText sheet={sheet} />
        </Collapsible>
      </div>
      <div ref={work} className="stack">
        {override && (
          <Notice tone="warning">
            <p className="as-typed">
              An override of {counted(override.score * points, 'point')} counts, whatever you enter
              here. Its reason: {override.reason}
            </p>
            <div className="row">
              <Button small onClick={() => change.mutate(removeOverride)}>
                Take the override back
              </Button>
            </div>
          </Notice>
        )}
        {/* Also for a proof: copying its labels from paper is quicker than picking its lines. */}
        <AnswerGrid
          ref={grid}
          sheet={sheet}
          answer={answer}
          reading={reading}
          onChange={setTyped}
        />
        <ErrorNotice error={change.error} />
        <div className="row">
          <Button look="primary" busy={change.isPending} onClick={() => onMove(1)}>
            {isUnsaved ? 'Save and go on' : 'Go on'}
          </Button>
          {isUnsaved && <Button onClick={() => void save()}>Save and see the marks</Button>}
          {score === null && !isUnsaved && (
            <Button onClick={() => change.mutate(giveZero, { onSuccess: () => onMove(1) })}>
              Left blank: 0 points
            </Button>
          )}
          {(isUnsaved || entry) && (
            <Menu label="More for this answer" dots>
              {isUnsaved && <button onClick={() => setTyped(undefined)}>Discard my typing</button>}
              {entry && <button onClick={() => change.mutate(remove)}>Remove this answer</button>}
            </Menu>
          )}
        </div>
        {entry && !isUnsaved && (
          <div className="stack entry-marks">
            <p className="soft small">
              Entered by {entry.submission.enteredBy}. To fix a typing error, change the table
              above.
            </p>
            <MarkedAnswer
              key={entry.submission.id}
              sheet={sheet}
              reading={entry.reading}
              grade={entry.submission.grade}
            />
          </div>
        )}
      </div>
    </div>
  );
}
