import type { ReactElement } from 'react';
import type { Naming } from './canvas';
import { Forest } from './forest';
import { Heap } from './heap';
import { Knapsack } from './knapsack';
import { Plate } from './plate';
import { Timeline } from './timeline';
import type { PictureData } from './types';

/** Keep its key the same from frame to frame, and what is in it glides to its new place. */
export function Picture({ picture }: { picture: PictureData }): ReactElement {
  return <Plate {...picture}>{(naming) => drawn(picture, naming)}</Plate>;
}

function drawn(picture: PictureData, naming: Naming): ReactElement {
  switch (picture.type) {
    case 'forest':
      return <Forest {...picture} {...naming} />;
    case 'heap':
      return <Heap {...picture} {...naming} />;
    case 'timeline':
      return <Timeline {...picture} {...naming} />;
    case 'knapsack':
      return <Knapsack {...picture} {...naming} />;
  }
}
