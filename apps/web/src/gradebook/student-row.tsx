import { type ReactNode, memo } from 'react';
import { Link } from 'wouter';
import { formatNumber } from '../ui/format';
import { Badge } from '../ui/notice';
import { StatusIcons, statusLabels } from './status-icons';
import type { Gradebook, Student } from './rows';

interface Props {
  student: Student;
  sets: Gradebook['problemSets'];
  /**
   * The row's number in the whole table. Screen readers need it, as only some rows are rendered.
   */
  rowIndex: number;
  showsSection: boolean;
}

export const StudentRow = memo(function StudentRow({
  student,
  sets,
  rowIndex,
  showsSection,
}: Props): ReactNode {
  const { id, name, email, studentNumber, login, section, dropped, points } = student;
  const path = `/students/${id}`;
  return (
    <tr aria-rowindex={rowIndex}>
      <th scope="row">
        <Link href={path} className="grade-student" title={name}>
          <span>{name}</span>{' '}
          <span className="soft">
            {dropped ? <Badge>Dropped</Badge> : email || (studentNumber ?? login)}
          </span>
        </Link>
      </th>
      {showsSection && (
        <td className="grade-section soft" title={section ?? undefined}>
          {section}
        </td>
      )}
      <td className="end grade-total">
        {student.sets.some((entry) => entry.points !== null) ? formatNumber(points) : '–'}
        {student.possible > 0 && student.sets.some(({ excused }) => excused) && (
          <span className="soft small nowrap"> of {formatNumber(student.possible)}</span>
        )}
      </td>
      {student.sets.map((entry, index) => {
        const shown = entry.points === null ? null : formatNumber(entry.points);
        const spokenScore = [
          shown ?? (entry.excused ? 'Excused' : 'No score'),
          ...statusLabels(entry),
        ].join(', ');
        return (
          <td key={entry.problemSetId} className="end">
            <Link
              href={`${path}?set=${entry.problemSetId}`}
              className="grade-score"
              aria-label={`${spokenScore}: ${name}, ${sets[index]?.title}`}
            >
              <StatusIcons entry={entry} />
              {shown ?? <span className="soft">{entry.excused ? 'Excused' : '–'}</span>}
            </Link>
          </td>
        );
      })}
    </tr>
  );
});
