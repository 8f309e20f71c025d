import { useDraggable, useDroppable } from '@dnd-kit/core';
import { ArrowDown, ArrowUp, type LucideIcon, Plus, X } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useId } from 'react';
import { Button } from '../../ui/button';
import type { LineBank } from './line-bank';
import { LineFeedback, LineText } from './line-text';
import type { Control, LineOrder } from './use-line-order';

/** What is being dragged. `from` is its place, if it is in the proof already. */
export interface Dragged {
  letter: string;
  from?: number;
}

interface Props {
  bank: LineBank;
  order: LineOrder;
  letter: string;
  place: number;
}

const ARROW_KEYS: Partial<Record<string, number>> = { ArrowUp: -1, ArrowDown: 1 };

export function UnusedLine({ bank, order, letter, place }: Props): ReactNode {
  const textId = useId();
  const data: Dragged = { letter };
  const { setNodeRef, listeners, isDragging } = useDraggable({ id: textId, data });
  return (
    <li
      ref={setNodeRef}
      className="line-card"
      data-dragged={isDragging || undefined}
      {...listeners}
      // The whole card can be tapped, and the button's click arrives here too.
      onClick={({ target }) => !(target as Element).closest('a') && order.add(letter)}
    >
      <LineText bank={bank} letter={letter} id={textId} />
      <Button
        id={order.idOf('add', place)}
        look="quiet"
        icon={Plus}
        title="Add to your proof"
        aria-label={`Add line ${letter}`}
        aria-describedby={textId}
      />
    </li>
  );
}

export function UsedLine({
  bank,
  order,
  letter,
  place,
  mistake,
}: Props & { mistake?: string }): ReactNode {
  const textId = useId();
  const data: Dragged = { letter, from: place };
  const { setNodeRef, listeners, isDragging } = useDraggable({ id: textId, data });
  const { setNodeRef: setTargetRef, isOver } = useDroppable({ id: place });
  const moveByKey = (event: KeyboardEvent, control: Control): void => {
    const by = ARROW_KEYS[event.key];
    if (by === undefined) return;
    event.preventDefault();
    order.move(place, place + by, control);
  };
  const tool = (control: Control, icon: LucideIcon, words: string, act: () => void): ReactNode => (
    <Button
      id={order.idOf(control, place)}
      look="quiet"
      small
      icon={icon}
      title={words}
      aria-label={`${words}: line ${letter}, step ${place + 1}`}
      aria-describedby={textId}
      onClick={act}
      onKeyDown={(event) => moveByKey(event, control)}
    />
  );
  return (
    <li ref={setTargetRef} data-drop-before={isOver || undefined}>
      <div
        ref={setNodeRef}
        className="line-card"
        data-dragged={isDragging || undefined}
        {...listeners}
      >
        <LineText bank={bank} letter={letter} id={textId} />
        <div className="line-tools">
          {tool('up', ArrowUp, 'Move up', () => order.move(place, place - 1, 'up'))}
          {tool('down', ArrowDown, 'Move down', () => order.move(place, place + 1, 'down'))}
          {tool('remove', X, 'Remove', () => order.remove(place))}
        </div>
        {mistake && (
          <div className="line-mistake">
            <b>In your marked attempt:</b>
            <LineFeedback bank={bank} text={mistake} />
          </div>
        )}
      </div>
    </li>
  );
}
