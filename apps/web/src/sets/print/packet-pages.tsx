import { type ReactNode, memo } from 'react';
import { useCourse } from '../../course/course';
import { Figures } from '../../pictures';
import { PaperTable } from '../../sheet/paper-table';
import { SheetText } from '../../sheet/sheet-text';
import { counted } from '../../ui/format';
import type { ProblemSet } from '../queries';
import type { Packet } from './packets';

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
      {problems.map(({ position, points, sheet, solution, pictures }, index) => (
        <section key={position} className="printed-problem">
          <div className="printed-head">
            <h3>
              {position}. {sheet.title}
            </h3>
            <span className="soft small">
              {/* So that a loose page finds its owner. */}
              {[index > 0 && name, !set.practice && counted(points, 'point')]
                .filter(Boolean)
                .join(' · ')}
            </span>
          </div>
          {solution ? (
            <Figures figures={sheet.figures} pictures={pictures} />
          ) : (
            <SheetText sheet={sheet} pictures={pictures} />
          )}
          <PaperTable sheet={sheet} answer={solution?.answer} />
          {solution && <p className="small">{solution.notes.join(' ')}</p>}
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
