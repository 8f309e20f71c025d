import { type ReactNode, Suspense, lazy } from 'react';
import { TableFigure } from '../pictures/table-figure';
import type { FigureData, PictureData } from '../pictures/types';

const Figures = lazy(async () => ({ default: (await import('../pictures')).Figures }));

interface Props {
  figures: readonly FigureData[];
  pictures?: readonly PictureData[];
}

/** Tables show at once. The code that draws is loaded only if there is something to draw. */
export function SheetFigures({ figures, pictures = [] }: Props): ReactNode {
  const tables = figures.filter((figure) => figure.type === 'table');
  const plain = tables.length > 0 && (
    <div className="pictures">
      {tables.map((figure, index) => (
        <TableFigure key={index} figure={figure} />
      ))}
    </div>
  );
  if (pictures.length === 0 && tables.length === figures.length) return plain;
  return (
    <Suspense fallback={<div aria-busy="true">{plain}</div>}>
      <Figures figures={figures} pictures={pictures} />
    </Suspense>
  );
}
