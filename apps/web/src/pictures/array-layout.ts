import { maxTextWidth, type Point } from './geometry';
import type { PictureOf } from './types';

type Data = PictureOf<'array'>;
export type Line = Data['lines'][number];

export const CELL_HEIGHT = 26;
const NARROWEST_CELL = 26;
/** A named list is tapped as a whole, so its cells need not fit a finger. */
const NARROWEST_IN_LIST = 21;
const USUAL_CELL = 36;
const GROUP_GAP = 16;
const TEXT_HEIGHT = 16;
const MARGIN = 2;

export interface PlacedLine {
  line: Line;
  /** The middle of its name. */
  name: Point;
  /** The middle of each entry. A line that is too long for the picture goes on below. */
  cells: Point[];
}

export interface ArrayLayout {
  width: number;
  height: number;
  cellWidth: number;
  nameWidth: number;
  headings: (Point & { text: string })[];
  lines: PlacedLine[];
}

/** Groups stand side by side if they fit, and otherwise one under another. */
export function layOutArrays(
  { lines, countFrom }: Pick<Data, 'lines' | 'countFrom'>,
  available: number,
): ArrayLayout {
  const groups = [...new Set(lines.map(({ group }) => group))];
  const longest = Math.max(1, ...lines.map(({ entries }) => entries.length));
  const values = lines.flatMap(({ entries }) => entries.map(({ value }) => value));
  const widestName = maxTextWidth(lines.map(({ name }) => name));
  const nameWidth = widestName > 0 ? Math.max(NARROWEST_CELL, widestName + 10) : 0;

  const narrowest = Math.max(
    nameWidth > 0 ? NARROWEST_IN_LIST : NARROWEST_CELL,
    maxTextWidth(values, 13) + 8,
  );

  const roomAmong = (count: number): number =>
    (available - 2 * MARGIN - (count - 1) * GROUP_GAP) / count - nameWidth;
  // Arrays with no names are stages of one array, so their positions must line up.
  const isSideBySide = nameWidth > 0 && roomAmong(groups.length) >= longest * narrowest;
  const room = roomAmong(isSideBySide ? groups.length : 1);
  const rowCount = Math.ceil(longest / Math.max(1, Math.floor(room / narrowest)));
  const perRow = Math.ceil(longest / rowCount);
  const cellWidth = Math.max(narrowest, Math.min(USUAL_CELL, room / perRow));
  const groupWidth = nameWidth + perRow * cellWidth;

  const layout: ArrayLayout = {
    width: 0,
    height: 0,
    cellWidth,
    nameWidth,
    headings: [],
    lines: [],
  };
  groups.forEach((group, index) => {
    const left = MARGIN + (isSideBySide ? index * (groupWidth + GROUP_GAP) : 0);
    let top = isSideBySide ? MARGIN : layout.height + MARGIN;
    if (group !== undefined) {
      layout.headings.push({ text: group, x: left, y: top + TEXT_HEIGHT / 2 });
      top += TEXT_HEIGHT + 2;
    }
    for (const line of lines.filter((one) => one.group === group)) {
      const above = countFrom === undefined ? 0 : TEXT_HEIGHT;
      const below = line.regions ? TEXT_HEIGHT + 10 : 4;
      const rowHeight = above + CELL_HEIGHT + below;
      const y = top + above + CELL_HEIGHT / 2;
      const cells = line.entries.map((_entry, place) => ({
        x: left + nameWidth + ((place % perRow) + 0.5) * cellWidth,
        y: y + Math.floor(place / perRow) * rowHeight,
      }));
      layout.lines.push({ line, name: { x: left + nameWidth / 2, y }, cells });
      top += Math.max(1, Math.ceil(cells.length / perRow)) * rowHeight;
    }
    layout.width = left + groupWidth + MARGIN;
    layout.height = Math.max(layout.height, top);
  });
  return layout;
}
