/** Which student's answer to which problem. With pools, a student may lack that very problem. */
export interface Place {
  studentId: string;
  position: number;
}

/** `student`: all of one student's problems, then the next student. `problem`: the other way. */
export type Order = 'student' | 'problem';

interface Pile {
  /** In order, without those to pass over. It must hold the current student. */
  studentIds: readonly string[];
  /** The set's problems. */
  positions: readonly number[];
  /** The problems that the current student has. */
  ownPositions: readonly number[];
}

/** The place after or before this one. It is undefined past either end of the pile. */
export function nextPlace(
  { studentId, position }: Place,
  step: 1 | -1,
  order: Order,
  pile: Pile,
): Place | undefined {
  const inOrder = <Item>(items: readonly Item[]): readonly Item[] =>
    step === 1 ? items : items.toReversed();
  const students = inOrder(pile.studentIds);
  const nextStudent = students[students.indexOf(studentId) + 1];
  const nextOf = (positions: readonly number[]): number | undefined =>
    inOrder(positions).find((other) => (other - position) * step > 0);
  const placeOf = (id?: string, at?: number): Place | undefined =>
    id === undefined || at === undefined ? undefined : { studentId: id, position: at };
  return order === 'student'
    ? (placeOf(studentId, nextOf(pile.ownPositions)) ??
        placeOf(nextStudent, inOrder(pile.positions)[0]))
    : (placeOf(nextStudent, position) ?? placeOf(students[0], nextOf(pile.positions)));
}
