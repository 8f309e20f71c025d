import { type ReactElement, useMemo } from 'react';
import { Forest } from './forest';
import { Picture } from './picture';
import { CaptionedFigure } from './captioned-figure';
import { TableFigure } from './table-figure';
import { describeTree, nodesOf, type TreeFigureData } from './tree-figure';
import type { FigureData, PictureData } from './types';

function Figure({ figure }: { figure: FigureData }): ReactElement {
  return figure.type === 'table' ? <TableFigure figure={figure} /> : <TreeFigure figure={figure} />;
}

interface FiguresProps {
  figures: readonly FigureData[];
  pictures?: readonly PictureData[];
}

/** Shows a sheet's figures and pictures. A figure that a picture replaces is left out. */
export function Figures({ figures, pictures = [] }: FiguresProps): ReactElement {
  return (
    <div className="pictures">
      {figures.map(
        (figure, index) =>
          !pictures.some(({ standsFor }) => standsFor === index) && (
            <Figure key={index} figure={figure} />
          ),
      )}
      {pictures.map((picture, index) => (
        <Picture key={index} picture={picture} />
      ))}
    </div>
  );
}

function TreeFigure({ figure }: { figure: TreeFigureData }): ReactElement {
  const { description, ...forest } = useMemo(() => {
    const nodes = nodesOf(figure);
    return { nodes, roots: [nodes.length - 1], description: describeTree(nodes) };
  }, [figure]);
  return (
    <CaptionedFigure title={figure.title} description={description}>
      {(accessibleName) => <Forest {...forest} {...accessibleName} />}
    </CaptionedFigure>
  );
}
