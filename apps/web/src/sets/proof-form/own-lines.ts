/** A line as the editor writes it. It has no id, so `needs` holds places in the list, from 1. */
export interface OwnLine {
  text: string;
  needs?: number[];
  case?: string;
  distractor?: boolean;
  feedback?: string;
}

/** A line as a set file or the API may give it. */
type GivenLine = Omit<OwnLine, 'needs' | 'case'> & {
  id?: string | number;
  needs?: (string | number)[];
  case?: string | number;
};

export function readLines(value: unknown): OwnLine[] {
  const given = Array.isArray(value) ? (value as GivenLine[]) : [];
  const ids = given.map(({ id }, index) => String(id ?? index + 1).trim());
  return given.map(({ text, needs, case: inCase, distractor, feedback }) => ({
    text,
    needs: needs?.map((id) => ids.indexOf(String(id).trim()) + 1),
    case: inCase?.toString(),
    distractor,
    feedback,
  }));
}

/** Most lines build on the one before, so a new line starts by needing the last right one. */
export function withNewLine(lines: readonly OwnLine[]): OwnLine[] {
  const last = lines.findLastIndex((line) => !line.distractor) + 1;
  return [...lines, { text: '', needs: last > 0 ? [last] : [] }];
}

/** The lines that needed this one now need what it needed, so that the order among them is kept. */
function withoutNeedsOf(lines: readonly OwnLine[], index: number): OwnLine[] {
  const inherited = lines[index]?.needs ?? [];
  return lines.map((line, place) => {
    const needs = line.needs?.flatMap((number) => (number === index + 1 ? inherited : number));
    return {
      ...line,
      needs: needs && [...new Set(needs)].filter((number) => number !== place + 1),
    };
  });
}

export function withoutLine(lines: readonly OwnLine[], index: number): OwnLine[] {
  return withoutNeedsOf(lines, index)
    .toSpliced(index, 1)
    .map((line) => ({
      ...line,
      needs: line.needs?.map((number) => (number > index + 1 ? number - 1 : number)),
    }));
}

export function withDistractor(lines: readonly OwnLine[], index: number, isOn: boolean): OwnLine[] {
  const text = lines[index]?.text ?? '';
  return withoutNeedsOf(lines, index).with(index, { text, distractor: isOn || undefined });
}
