import { useMutation, useQuery } from '@tanstack/react-query';
import { type ReactNode, useRef, useState } from 'react';
import { api, dataOf } from '../../api/client';
import type { Schemas } from '../../api/types';
import { BoardSwitch } from '../../board/board-switch';
import { type TypedAnswer, blankAnswer, fitToSheet, isBlank, toRequest } from '../../sheet/answer';
import { AnswerEditor } from '../../sheet/answer-editor';
import type { GridHandle } from '../../sheet/answer-grid';
import { answerLabel } from '../../sheet/lines/line-bank';
import { SheetText } from '../../sheet/sheet-text';
import { Walkthrough } from '../../sheet/walkthrough';
import { ProblemLayout, type View, useWorkFocus } from '../../student/problem-layout';
import { Button } from '../../ui/button';
import { ErrorNotice, Notice } from '../../ui/notice';
import type { ProblemSet } from '../queries';
import { type Sample, isSame, useDebounced } from '../samples';
import { describeHelp } from './describe-help';
import { TrialMarks } from './trial-marks';

/** Lets staff answer a sample as a student would, and have it marked. Nothing is stored. */
export function Trial({ set, sample }: { set: ProblemSet; sample: Sample }): ReactNode {
  const { problem, sheet, solution, frames } = sample;
  const { marking, carriedCredit } = set;
  const feedback = set.practice ? 'every-row' : set.feedback;
  const grid = useRef<GridHandle>(null);
  const [work, focusWork] = useWorkFocus();
  const [answer, setAnswer] = useState(() => blankAnswer(sheet));
  const [view, setView] = useState<View>('table');
  const send = (typed: TypedAnswer): Promise<Schemas['Trial']> =>
    dataOf(
      api.POST('/trials', {
        body: { problem, answer: toRequest(typed), marking, carriedCredit, feedback },
      }),
    );

  const debounced = useDebounced(answer);
  const live = useQuery({
    queryKey: ['sets', 'trial', problem, debounced],
    queryFn: () => send(debounced),
    enabled: !isBlank(sheet, debounced),
    placeholderData: (before) => before,
    staleTime: 'static',
    gcTime: 0,
  });
  const mark = useMutation({
    mutationFn: send,
    onSuccess: ({ reading, grade }) => {
      if (!grade) return grid.current?.focusIssue(reading);
      setView('attempts');
      focusWork();
    },
  });
  const { reading, grade, shown = null } = mark.data ?? {};

  return (
    <ProblemLayout
      text={<SheetText sheet={sheet} pictures={sample.pictures} />}
      labels={{
        table: answerLabel(sheet),
        attempts: Boolean(grade) && 'Marks',
        solution: 'Solution',
      }}
      shown={view}
      work={work}
      onShow={setView}
    >
      {view === 'table' && (
        <>
          {sample.hasBoard && (
            <BoardSwitch
              of={{ problem }}
              sheet={sheet}
              answer={answer}
              onChange={setAnswer}
              onFocusCell={(place) => grid.current?.focus(place)}
            />
          )}
          <AnswerEditor
            ref={grid}
            sheet={sheet}
            answer={answer}
            reading={isBlank(sheet, answer) ? undefined : live.data?.reading}
            onChange={setAnswer}
          />
          <p className="soft small">{describeHelp(set)}</p>
          <ErrorNotice error={mark.error} />
          {reading && !grade && isSame(mark.variables, answer) && (
            <Notice tone="bad">
              <p>{reading.issues[0]?.message}</p>
              <p>An answer that cannot be read costs a student no attempt.</p>
            </Notice>
          )}
          <div className="row">
            <Button look="primary" busy={mark.isPending} onClick={() => mark.mutate(answer)}>
              Mark my answer
            </Button>
            <Button onClick={() => setAnswer(fitToSheet(sheet, solution.answer))}>
              Fill in the solution
            </Button>
          </div>
        </>
      )}
      {view === 'attempts' && reading && grade && (
        <TrialMarks
          sheet={sheet}
          reading={reading}
          grade={grade}
          feedback={feedback}
          revealed={shown}
        />
      )}
      {view === 'solution' && <Walkthrough sheet={sheet} solution={solution} frames={frames} />}
    </ProblemLayout>
  );
}
