import { useVirtualizer } from '@tanstack/react-virtual';
import { ArrowDown, ArrowUp } from 'lucide-react';
import { type ReactNode, useEffect, useMemo, useRef } from 'react';
import { formatNumber } from '../ui/format';
import { type Gradebook, type Sort, type Student, meanOf } from './rows';
import { StudentRow } from './student-row';

/** The height of a row. It must match the height that gradebook.css gives it. */
const ROW_REM = 2.875;
const HEADER_ROWS = 1;
/**
 * Up to this many students, every row is rendered, so that the browser can search and print the
 * table. In a larger class, only the rows in view are.
 */
const MAX_UNVIRTUALIZED_ROWS = 100;

interface Props {
  sets: Gradebook['problemSets'];
  students: readonly Student[];
  showsSection: boolean;
  sort: Sort;
  onSort: (sort: Sort) => void;
}

export function GradeTable({ sets, students, showsSection, sort, onSort }: Props): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  const rowHeight = useMemo(
    () => ROW_REM * parseFloat(getComputedStyle(document.documentElement).fontSize),
    [],
  );
  const virtualizer = useVirtualizer({
    count: students.length,
    getScrollElement: () => frame.current,
    estimateSize: () => rowHeight,
    overscan: students.length > MAX_UNVIRTUALIZED_ROWS ? 10 : MAX_UNVIRTUALIZED_ROWS,
  });
  useEffect(() => {
    frame.current?.scrollTo({ top: 0 });
  }, [sort.by, sort.descending, students.length]);
  const means = useMemo(
    () => [
      meanOf(
        students.map((one) => (one.sets.some(({ points }) => points !== null) ? one.points : null)),
      ),
      ...sets.map((_, set) => meanOf(students.map((student) => student.sets[set]?.points))),
    ],
    [sets, students],
  );
  const renderedRows = virtualizer.getVirtualItems();
  const rowCount = HEADER_ROWS + students.length + 1;
  const possible = sets.reduce((sum, { points }) => sum + points, 0);
  const sorting = { sort, onSort };

  return (
    <div
      ref={frame}
      className="table-frame grade-frame"
      role="group"
      aria-label="Points"
      tabIndex={0}
    >
      <table className="table grade-table" aria-label="Points" aria-rowcount={rowCount}>
        <thead>
          <tr aria-rowindex={1}>
            <Heading by="name" title="Student" {...sorting} />
            {showsSection && <Heading by="section" title="Section" {...sorting} />}
            <Heading by="total" title="Total" possible={possible} {...sorting} />
            {sets.map(({ id, title, points }) => (
              <Heading key={id} by={id} title={title} possible={points} {...sorting} />
            ))}
          </tr>
        </thead>
        <tbody>
          <SpacerRow height={renderedRows[0]?.start ?? 0} />
          {renderedRows.map(({ index }) => {
            const student = students[index];
            const rowIndex = HEADER_ROWS + index + 1;
            return (
              student && (
                <StudentRow
                  key={student.id}
                  student={student}
                  sets={sets}
                  rowIndex={rowIndex}
                  showsSection={showsSection}
                />
              )
            );
          })}
          <SpacerRow height={virtualizer.getTotalSize() - (renderedRows.at(-1)?.end ?? 0)} />
        </tbody>
        <tfoot>
          <tr aria-rowindex={rowCount}>
            <th scope="row">Mean of scores</th>
            {showsSection && <td className="grade-section" />}
            {means.map((mean, index) => (
              <td key={index} className="end">
                {mean === null ? '–' : formatNumber(mean)}
              </td>
            ))}
          </tr>
        </tfoot>
      </table>
    </div>
  );
}

/** An empty row as tall as the rows that are not rendered, which keeps the scrollbar true. */
function SpacerRow({ height }: { height: number }): ReactNode {
  return height > 0 && <tr aria-hidden style={{ height }} />;
}

interface HeadingProps extends Pick<Props, 'sort' | 'onSort'> {
  by: string;
  title: string;
  possible?: number;
}

function Heading({ by, title, possible, sort, onSort }: HeadingProps): ReactNode {
  const isSorted = sort.by === by;
  const isPoints = possible !== undefined;
  const [order, Arrow] = sort.descending
    ? (['descending', ArrowDown] as const)
    : (['ascending', ArrowUp] as const);
  return (
    <th
      scope="col"
      className={isPoints ? 'end' : by === 'section' ? 'grade-section' : undefined}
      aria-sort={isSorted ? order : undefined}
    >
      <button
        type="button"
        className="grade-heading"
        title={`Sort by ${title}`}
        onClick={() => onSort({ by, descending: isSorted ? !sort.descending : isPoints })}
      >
        <span className="grade-title">
          <span>{title}</span>
          {isSorted && <Arrow />}
        </span>{' '}
        {isPoints && <span className="grade-possible">out of {formatNumber(possible)}</span>}
      </button>
    </th>
  );
}
