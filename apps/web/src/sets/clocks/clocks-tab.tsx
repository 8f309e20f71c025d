import { useQuery } from '@tanstack/react-query';
import { TimerReset, Users } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import { api, dataOf } from '../../api/client';
import type { Schemas } from '../../api/types';
import { mayEditCourse, useCourse } from '../../course/course';
import { byName, search } from '../../people/search';
import { Button } from '../../ui/button';
import { TextField } from '../../ui/fields';
import { counted } from '../../ui/format';
import { Loaded } from '../../ui/loaded';
import { Badge, Empty } from '../../ui/notice';
import { Section } from '../../ui/page';
import { Table } from '../../ui/table';
import { Time } from '../../ui/time';
import { type ProblemSet, setParams } from '../queries';
import { ExtraTimeDialog } from './extra-time-dialog';

const REFRESH_MS = 15_000;
const MAX_LISTED = 200;
const TONES = { 'Not started': 'plain', Working: 'good', 'Time is up': 'info' } as const;

function rowOf({ studentId, studentName, section, terms }: Schemas['StudentClock']): {
  id: string;
  name: string;
  section: string | null;
  state: keyof typeof TONES;
  note: string;
  clock: Schemas['Terms']['clock'];
} {
  const { clock, phase } = terms;
  const state = !clock?.startedAt ? 'Not started' : phase === 'closed' ? 'Time is up' : 'Working';
  const left = Math.ceil((clock?.secondsLeft ?? 0) / 60);
  const note = state === 'Working' ? `${counted(left, 'minute')} left` : state;
  return { id: studentId, name: studentName, section, state, note, clock };
}

export default function ClocksTab({ set }: { set: ProblemSet }): ReactNode {
  const course = useCourse();
  const mayEdit = mayEditCourse(course);
  const [text, setText] = useState('');
  const [chosen, setChosen] = useState<string[]>();
  const clocks = useQuery({
    queryKey: ['sets', 'clocks', set.id],
    queryFn: async () =>
      (await dataOf(api.GET('/problem-sets/{setId}/clocks', setParams(set.id)))).items
        .map(rowOf)
        .sort(byName),
    refetchInterval: REFRESH_MS,
  });
  const rows = clocks.data ?? [];
  const matches = search(rows, text);
  const tally = Object.keys(TONES).map(
    (state) => `${state}: ${rows.filter((row) => row.state === state).length}`,
  );
  const give = mayEdit && rows.length > 0 && (
    <Button icon={TimerReset} onClick={() => setChosen([])}>
      Give extra time
    </Button>
  );
  return (
    <Section title="Clocks" lead={clocks.data && tally.join(' · ')} actions={give}>
      <Loaded query={clocks}>
        {() =>
          rows.length === 0 ? (
            <Empty icon={Users} title="No students yet" />
          ) : (
            <>
              <div className="short-form">
                <TextField label="Find a student" type="search" value={text} onChange={setText} />
              </div>
              <Table label="Clocks">
                <thead>
                  <tr>
                    <th>Student</th>
                    <th>Clock</th>
                    <th className="end">Minutes</th>
                    <th>Ends</th>
                    {mayEdit && <td />}
                  </tr>
                </thead>
                <tbody>
                  {matches.slice(0, MAX_LISTED).map(({ id, name, state, note, clock }) => (
                    <tr key={id}>
                      <th scope="row" className="nowrap">
                        <Link href={`/students/${id}?set=${set.id}`}>{name}</Link>
                      </th>
                      <td className="nowrap">
                        <Badge tone={TONES[state]}>{note}</Badge>
                      </td>
                      <td className="end nowrap">
                        {set.timeLimitMinutes}
                        {clock && clock.extraMinutes > 0 && ` + ${clock.extraMinutes}`}
                      </td>
                      <td className="nowrap">
                        {clock?.endsAt && <Time at={clock.endsAt} zone={course.timeZone} />}
                      </td>
                      {mayEdit && (
                        <td className="end nowrap">
                          <Button
                            small
                            look="quiet"
                            aria-label={`More time for ${name}`}
                            onClick={() => setChosen([id])}
                          >
                            More time
                          </Button>
                        </td>
                      )}
                    </tr>
                  ))}
                </tbody>
              </Table>
              {matches.length > MAX_LISTED && (
                <p className="soft">
                  And {matches.length - MAX_LISTED} more. Type a name to find one.
                </p>
              )}
            </>
          )
        }
      </Loaded>
      {chosen && (
        <ExtraTimeDialog
          setId={set.id}
          students={rows}
          chosen={chosen}
          onChoose={setChosen}
          onClose={() => setChosen(undefined)}
        />
      )}
    </Section>
  );
}
