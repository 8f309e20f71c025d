import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, dataOf } from '../api/client';
import type { Schemas } from '../api/types';
import { ProseFigure } from '../pictures/prose-figure';
import { figuresBesideLines, lineBankOf } from '../sheet/lines/line-bank';
import { Prompt } from '../sheet/prompt';
import { SheetFigures } from '../sheet/sheet-figures';
import { Walkthrough } from '../sheet/walkthrough';
import { Dialog } from '../ui/dialog';
import { Loaded } from '../ui/loaded';
import './help.css';

interface Props {
  variantId: string;
  onClose: () => void;
}

export default function ExampleDialog({ variantId, onClose }: Props): ReactNode {
  const example = useQuery({
    queryKey: ['worked-example', variantId],
    queryFn: () =>
      dataOf(api.GET('/variants/{variantId}/example', { params: { path: { variantId } } })),
    staleTime: 'static',
  });
  return (
    <Dialog title="Worked example" wide onClose={onClose}>
      <p className="soft">
        This is another problem of the same kind, solved step by step. Opening it costs nothing.
      </p>
      <Loaded query={example}>
        {({ sheet, pictures, solution, frames }) => (
          <>
            <Problem sheet={sheet} pictures={pictures} />
            <Walkthrough sheet={sheet} solution={solution} frames={frames} />
          </>
        )}
      </Loaded>
    </Dialog>
  );
}

/** Without the conventions and the sample row, which the student has beside their own problem. */
function Problem({
  sheet,
  pictures,
}: Pick<Schemas['WorkedExample'], 'sheet' | 'pictures'>): ReactNode {
  const bank = lineBankOf(sheet);
  return (
    <div className="example-problem">
      <div className="stack">
        <Prompt sheet={sheet} />
      </div>
      <div className="stack">
        <SheetFigures figures={figuresBesideLines(sheet)} pictures={pictures} />
        {bank && <ProseFigure figure={bank.figure} />}
      </div>
    </div>
  );
}
