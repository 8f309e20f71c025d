import { type ReactElement, createContext, use } from 'react';
import type { Box } from './edge-routes';

/** The parts of a picture that can be tapped. Without it, a picture is only looked at. */
export interface Taps {
  /** What a screen reader says for each part, by its name. */
  labels: ReadonlyMap<string, string>;
  /** Undefined if one tap is a whole move. */
  selected: readonly string[] | undefined;
  /** The one part that Tab stops at. The arrow keys reach the others. */
  tabStop: string | undefined;
  onTap: (name: string) => void;
}

export const TapContext = createContext<Taps | undefined>(undefined);

const LEAST_SIZE = 26;

/** A button over a part of a picture, if that part can be tapped. It is centred on x and y. */
export function TapTarget({
  name,
  box,
}: {
  name: string | undefined;
  box: Box;
}): ReactElement | null {
  const taps = use(TapContext);
  const label = name === undefined ? undefined : taps?.labels.get(name);
  if (!taps || name === undefined || label === undefined) return null;
  const [width, height] = [Math.max(box.width, LEAST_SIZE), Math.max(box.height, LEAST_SIZE)];
  return (
    <rect
      className="picture-target"
      role="button"
      aria-label={label}
      aria-pressed={taps.selected?.includes(name)}
      tabIndex={name === taps.tabStop ? 0 : -1}
      data-option={name}
      x={box.x - width / 2}
      y={box.y - height / 2}
      width={width}
      height={height}
      rx={6}
      onClick={() => taps.onTap(name)}
      onKeyDown={(event) => {
        if (event.key !== 'Enter' && event.key !== ' ') return;
        event.preventDefault();
        taps.onTap(name);
      }}
    />
  );
}

/** More of a part for a finger to hit, such as the line of an edge. Its `TapTarget` is the button. */
export function TapArea({ name, path }: { name: string; path: string }): ReactElement | null {
  const taps = use(TapContext);
  if (!taps?.labels.has(name)) return null;
  return <path className="picture-tap-area" d={path} onClick={() => taps.onTap(name)} />;
}

/** For a part that is drawn twice. Only its `TapTarget` is there for keyboards and screen readers. */
export function TapTwin({ name, box }: { name: string; box: Box }): ReactElement | null {
  const taps = use(TapContext);
  if (!taps?.labels.has(name)) return null;
  return (
    <rect
      className="picture-target"
      data-pressed={taps.selected?.includes(name) ? '' : undefined}
      x={box.x - box.width / 2}
      y={box.y - box.height / 2}
      width={box.width}
      height={box.height}
      rx={6}
      onClick={() => taps.onTap(name)}
    />
  );
}
