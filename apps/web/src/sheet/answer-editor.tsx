import { type ComponentProps, type ReactNode, Suspense, lazy } from 'react';
import { Loading } from '../ui/loaded';
import { AnswerGrid } from './answer-grid';
import { lineBankOf } from './lines/line-bank';

const LinePicker = lazy(() => import('./lines/line-picker'));

/** Where a student answers: a grid of cells, or lines to put in order if the sheet offers those. */
export function AnswerEditor(props: ComponentProps<typeof AnswerGrid>): ReactNode {
  const { sheet, answer, attempt, onChange } = props;
  const bank = lineBankOf(sheet);
  if (!bank) return <AnswerGrid {...props} />;
  return (
    <Suspense fallback={<Loading />}>
      <LinePicker bank={bank} answer={answer} attempt={attempt} onChange={onChange} />
    </Suspense>
  );
}
