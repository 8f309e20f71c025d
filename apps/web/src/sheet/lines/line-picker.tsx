import {
  type Announcements,
  DndContext,
  type DragEndEvent,
  DragOverlay,
  MouseSensor,
  TouchSensor,
  useDroppable,
  useSensor,
  useSensors,
} from '@dnd-kit/core';
import { type ReactNode, useId, useState } from 'react';
import { createPortal } from 'react-dom';
import type { TypedAnswer } from '../answer';
import type { Attempt } from '../cell-notes';
import { losesCredit } from '../loses-credit';
import { PROOF, UNUSED, findDropTarget } from './drop-target';
import type { LineBank } from './line-bank';
import { type Dragged, UnusedLine, UsedLine } from './line-cards';
import { LineText } from './line-text';
import { useLineOrder } from './use-line-order';

interface Props {
  bank: LineBank;
  answer: TypedAnswer;
  attempt?: Attempt;
  onChange: (answer: TypedAnswer) => void;
}

const MOUSE = { activationConstraint: { distance: 6 } };
/** A finger has to rest on a line to pick it up, so that a swipe still scrolls the page. */
const TOUCH = { activationConstraint: { delay: 250, tolerance: 8 } };

/** A drop is announced like any other change, so the library's own words are not wanted. */
const silent = (): undefined => undefined;
const NO_ANNOUNCEMENTS: Announcements = {
  onDragStart: silent,
  onDragOver: silent,
  onDragEnd: silent,
  onDragCancel: silent,
};

/** Builds an answer from lines of text, which move by tap, by drag or by keyboard. */
export default function LinePicker({ bank, answer, attempt, onChange }: Props): ReactNode {
  const order = useLineOrder(bank, answer, onChange);
  const { used, unused } = order;
  const [dragged, setDragged] = useState<Dragged>();
  const sensors = useSensors(useSensor(MouseSensor, MOUSE), useSensor(TouchSensor, TOUCH));
  const mistakes = mistakesByLetter(bank, attempt);

  const drop = ({ active, over }: DragEndEvent): void => {
    setDragged(undefined);
    const { letter, from } = active.data.current as Dragged;
    if (!over) return;
    const place = typeof over.id === 'number' ? over.id : used.length;
    if (over.id === UNUSED) {
      if (from !== undefined) order.remove(from);
    } else if (from === undefined) order.add(letter, place);
    else order.move(from, place > from ? place - 1 : place);
  };

  return (
    <div className="stack line-picker">
      <DndContext
        sensors={sensors}
        collisionDetection={findDropTarget}
        accessibility={{ announcements: NO_ANNOUNCEMENTS }}
        onDragStart={({ active }) => setDragged(active.data.current as Dragged)}
        onDragCancel={() => setDragged(undefined)}
        onDragEnd={drop}
      >
        <LineList
          id={PROOF}
          title="Your proof"
          whenEmpty="Tap a line below to add it, or drag it here."
        >
          {used.map((letter, place) => (
            <UsedLine
              key={used.indexOf(letter) === place ? letter : `${letter} ${place}`}
              bank={bank}
              order={order}
              letter={letter}
              place={place}
              mistake={mistakes.get(letter)}
            />
          ))}
        </LineList>
        <LineList
          id={UNUSED}
          title="Lines that you have not used"
          whenEmpty="You have used every line."
        >
          {unused.map((letter, place) => (
            <UnusedLine key={letter} bank={bank} order={order} letter={letter} place={place} />
          ))}
        </LineList>
        {createPortal(
          <DragOverlay dropAnimation={null}>
            {dragged && (
              <div className="line-card lifted" aria-hidden="true">
                <LineText bank={bank} letter={dragged.letter} />
              </div>
            )}
          </DragOverlay>,
          document.body,
        )}
      </DndContext>
      <p role="status" className="visually-hidden">
        {order.announcement}
      </p>
    </div>
  );
}

interface ListProps {
  id: typeof PROOF | typeof UNUSED;
  title: string;
  whenEmpty: string;
  children: ReactNode[];
}

function LineList({ id, title, whenEmpty, children }: ListProps): ReactNode {
  const titleId = useId();
  const { setNodeRef, isOver } = useDroppable({ id });
  const List = id === PROOF ? 'ol' : 'ul';
  return (
    <div className="stack tight">
      <strong id={titleId}>{title}</strong>
      <div
        ref={setNodeRef}
        className="line-list"
        data-list={id}
        data-drop-at-end={isOver || undefined}
      >
        {children.length > 0 ? (
          <List aria-labelledby={titleId}>{children}</List>
        ) : (
          <p className="soft">{whenEmpty}</p>
        )}
      </div>
    </div>
  );
}

function mistakesByLetter({ key }: LineBank, attempt: Attempt | undefined): Map<string, string> {
  const mistakes = new Map<string, string>();
  for (const { answerRow, cells } of attempt?.grade?.rows ?? []) {
    const letter = attempt?.reading.rows.find(({ row }) => row === answerRow)?.cells[key];
    const mark = cells[key];
    if (letter && mark?.message && losesCredit(mark)) mistakes.set(letter, mark.message);
  }
  return mistakes;
}
