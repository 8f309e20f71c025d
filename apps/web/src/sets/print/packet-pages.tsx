import { type ReactNode, memo } from 'react';
import { useCourse } from '../../course/course';
import { Figures } from '../../pictures';
import { PaperTable } from '../../sheet/paper-table';
import { SheetText } from '../../sheet/sheet-text';
import { titleAmong } from '../../sheet/titles';
import { counted } from '../../ui/format';
import type { ProblemSet } from '../queries';
import type { Packet } from './packets';

const USUAL_ROOM = 12;

interface Props {
  set: ProblemSet;
  packet: Packet;
  isKey: boolean;
}

export const PacketPages = memo(function PacketPages({ set, packet, isKey }: Props): ReactNode {
  const course = useCourse();
  const { name, detail, isSample, problems } = packet;
  return (
    <article className="packet" data-key={isKey || undefined} aria-label={name}>
      <header className="packet-head">
        <div>
          <p className="soft small">{course.name}</p>
          <h2>
            {set.title}
            {isKey && ': answer key'}
          </h2>
        </div>
        <div className="packet-owner">
          <strong>{name}</strong>
          {isSample && !isKey ? (
            <p className="name-line">Name</p>
          ) : (
            <p className="soft small">{detail}</p>
          )}
        </div>
      </header>
      {problems.map(({ position, points, sheet, solution, pictures }) => (
        <section key={position} className="printed-problem">
          <div className="printed-head">
            <h3>
              {position}. {titleAmong(set.problems, { position, title: sheet.title })}
            </h3>
            {!set.practice && <span className="soft small">{counted(points, 'point')}</span>}
          </div>
          {isKey ? (
            <Figures figures={sheet.figures} pictures={pictures} />
          ) : (
            <SheetText sheet={sheet} pictures={pictures} />
          )}
          <div className="printed-answer">
            {/* So that a loose page finds its owner. */}
            <p className="soft small">
              Answer {position} · {name}
            </p>
            <PaperTable
              sheet={sheet}
              answer={isKey ? solution?.answer : undefined}
              openRows={roomFor(solution?.answer.rows.length ?? 0)}
            />
          </div>
          {isKey && <p className="small">{solution?.notes.join(' ')}</p>}
        </section>
      ))}
      {isKey && (
        <p className="soft small key-note">
          Where there is a tie or a choice, other answers are right too.
        </p>
      )}
    </article>
  );
});

/** Rows to spare, in round numbers that do not give the length of the solution away. */
function roomFor(rows: number): number {
  return rows < USUAL_ROOM ? USUAL_ROOM : (Math.floor(rows / 10) + 1) * 10;
}
