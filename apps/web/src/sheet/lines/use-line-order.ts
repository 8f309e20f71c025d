import { useId, useLayoutEffect, useRef, useState } from 'react';
import { counted } from '../../ui/format';
import type { TypedAnswer } from '../answer';
import type { LineBank } from './line-bank';

export type Control = 'add' | 'up' | 'down' | 'remove';

export interface LineOrder {
  /** The letters of the proof. A file may have repeated one, and it is shown as it would be marked. */
  used: string[];
  unused: string[];
  /** The last change, in words for a screen reader. */
  announcement: string;
  idOf: (control: Control, place: number) => string;
  add: (letter: string, place?: number) => void;
  move: (from: number, to: number, control?: Control) => void;
  remove: (place: number) => void;
}

/** Each change is announced, and leaves the focus where the next key press is likely to be wanted. */
export function useLineOrder(
  { key, figure }: LineBank,
  answer: TypedAnswer,
  onChange: (answer: TypedAnswer) => void,
): LineOrder {
  const used = answer.rows.flatMap((row) => row[key]?.trim().toUpperCase() || []);
  const unused = figure.rows.flatMap(([letter = '']) => (used.includes(letter) ? [] : letter));
  const [announcement, setAnnouncement] = useState('');
  const prefix = useId();
  const idOf = (control: Control, place: number): string => `${prefix}${control}${place}`;

  const toFocus = useRef<string>(undefined);
  useLayoutEffect(() => {
    const id = toFocus.current;
    toFocus.current = undefined;
    const control = id === undefined ? null : document.getElementById(id);
    // The page scrolls after the keyboard, but must not move under a finger or a mouse.
    control?.focus({ preventScroll: true });
    if (control?.matches(':focus-visible')) control.scrollIntoView({ block: 'nearest' });
  }, [answer]);

  const change = (letters: string[], words: string, focusId: string): void => {
    toFocus.current = focusId;
    setAnnouncement(words);
    onChange({ ...answer, rows: letters.map((letter) => ({ [key]: letter })) });
  };
  return {
    used,
    unused,
    announcement,
    idOf,
    add: (letter, place = used.length) => {
      const next = Math.min(unused.indexOf(letter), unused.length - 2);
      change(
        used.toSpliced(place, 0, letter),
        `Line ${letter} added as step ${place + 1} of ${used.length + 1}.`,
        next < 0 ? idOf('remove', place) : idOf('add', next),
      );
    },
    move: (from, to, control = 'up') => {
      const letter = used[from] ?? '';
      if (to < 0 || to >= used.length) {
        setAnnouncement(`Line ${letter} is already the ${to < 0 ? 'first' : 'last'} step.`);
      } else if (to !== from) {
        const words = `Line ${letter} moved to step ${to + 1} of ${used.length}.`;
        change(used.toSpliced(from, 1).toSpliced(to, 0, letter), words, idOf(control, to));
      }
    },
    remove: (place) => {
      const left = used.toSpliced(place, 1);
      change(
        left,
        `Line ${used[place]} removed. Your proof has ${counted(left.length, 'step')}.`,
        left.length > 0 ? idOf('remove', Math.min(place, left.length - 1)) : idOf('add', 0),
      );
    },
  };
}
