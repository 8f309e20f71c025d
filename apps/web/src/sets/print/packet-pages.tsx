import { type ReactNode, memo } from 'react';
import { useCourse } from '../../course/course';
import { Instructions } from '../../markdown/instructions';
import { Figures } from '../../pictures';
import { ReadOnlyTable } from '../../sheet/read-only-table';
import { SheetText } from '../../sheet/sheet-text';
import { numberedTitle } from '../../sheet/titles';
import { counted } from '../../ui/format';
import type { ProblemSet } from '../queries';
import type { Packet } from './packets';

const MIN_BLANK_ROWS = 12;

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
      {!isKey && <Instructions text={set.instructions} />}
      {problems.map(({ position, points, sheet, solution, pictures }) => (
        <section key={position} className="printed-problem">
          <div className="printed-head">
            <h3>
              {position}. {numberedTitle(set.problems, { position, title: sheet.title })}
            </h3>
            {!set.practice && <span className="soft small">{counted(points, 'point')}</span>}
          </div>
          {isKey ? (
            <Figures figures={sheet.figures} pictures={pictures} />
          ) : (
            <SheetText sheet={sheet} pictures={pictures} />
          )}
          <div className="printed-answer">
            {/* The name is repeated here in case the pages get separated. */}
            <p className="soft small">
              Answer {position} · {name}
            </p>
            <ReadOnlyTable
              sheet={sheet}
              answer={isKey ? solution?.answer : undefined}
              blankRows={blankRowsFor(solution?.answer.rows.length ?? 0)}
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

/** How many blank rows to print. It is rounded up, so as not to reveal the solution's length. */
function blankRowsFor(rows: number): number {
  return rows < MIN_BLANK_ROWS ? MIN_BLANK_ROWS : (Math.floor(rows / 10) + 1) * 10;
}
