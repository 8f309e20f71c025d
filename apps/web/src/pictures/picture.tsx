import type { ReactElement } from 'react';
import { ArrayLines } from './array-lines';
import type { AccessibleName } from './canvas';
import { Forest } from './forest';
import { Graph } from './graph';
import { Grid } from './grid';
import { Heap } from './heap';
import { Knapsack } from './knapsack';
import { Lanes } from './lanes';
import { CaptionedFigure } from './captioned-figure';
import { Timeline } from './timeline';
import type { PictureData } from './types';

/**
 * Draws a picture. Give it the same React key in each frame, and its shapes are animated to their
 * new places.
 */
export function Picture({ picture }: { picture: PictureData }): ReactElement {
  return (
    <CaptionedFigure {...picture}>
      {(accessibleName) => drawPicture(picture, accessibleName)}
    </CaptionedFigure>
  );
}

export function drawPicture(picture: PictureData, accessibleName: AccessibleName): ReactElement {
  switch (picture.type) {
    case 'forest':
      return <Forest {...picture} {...accessibleName} />;
    case 'heap':
      return <Heap {...picture} {...accessibleName} />;
    case 'array':
      return <ArrayLines {...picture} {...accessibleName} />;
    case 'timeline':
      return <Timeline {...picture} {...accessibleName} />;
    case 'graph':
      return <Graph {...picture} {...accessibleName} />;
    case 'lanes':
      return <Lanes {...picture} {...accessibleName} />;
    case 'grid':
      return <Grid {...picture} {...accessibleName} />;
    case 'knapsack':
      return <Knapsack {...picture} {...accessibleName} />;
  }
}
