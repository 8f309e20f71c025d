import { Pointer } from 'lucide-react';
import { type ReactNode, Suspense, lazy, useState } from 'react';
import { readStorage, writeStorage } from '../api/storage';
import { Button } from '../ui/button';
import type { BoardProps } from './use-board';

const OPEN_KEY = 'board-open';

// The table can be typed without the picture, so a failure to load it must not take the page down.
const Board = lazy<(props: BoardProps & { takesFocus: boolean }) => ReactNode>(() =>
  import('./board').catch(() => ({
    default: () => <p>The picture could not be loaded. You can still type, or reload the page.</p>,
  })),
);

/** Opens the picture to tap, and only then loads its code. The choice holds for later problems. */
export function BoardSwitch(props: BoardProps): ReactNode {
  const [wasOpen] = useState(() => readStorage('localStorage', OPEN_KEY) !== null);
  const [clicked, setClicked] = useState<boolean>();
  const isOpen = clicked ?? wasOpen;
  return (
    <div className="board-switch screen-only">
      <Button
        small
        icon={Pointer}
        aria-expanded={isOpen}
        onClick={() => {
          setClicked(!isOpen);
          writeStorage('localStorage', OPEN_KEY, isOpen ? null : 'yes');
        }}
      >
        {isOpen ? 'Stop tapping' : 'Work on the picture'}
      </Button>
      <Suspense>{isOpen && <Board {...props} takesFocus={clicked === true} />}</Suspense>
    </div>
  );
}
