import './print.css';
import { useQuery } from '@tanstack/react-query';
import { Printer, Users } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Schemas } from '../../api/types';
import { Button } from '../../ui/button';
import { Check, SelectField } from '../../ui/fields';
import { counted } from '../../ui/format';
import { Loaded } from '../../ui/loaded';
import { Empty, Notice } from '../../ui/notice';
import { Progress } from '../../ui/progress';
import { type ProblemSet, useKinds, useStudents } from '../queries';
import { takesGraph } from '../schema-form/schema';
import { OnlineWarning } from './online-warning';
import { PacketPages } from './packet-pages';
import { type Packet, samplePackets, studentPacket } from './packets';
import { printWhenDrawn } from './print-when-drawn';
import { BATCH_SIZE, StudentRange } from './student-range';

const DOCUMENTS = [
  ['worksheets', 'Worksheets'],
  ['keys', 'Answer keys'],
] as const;
const SAMPLE_COUNTS = ['1', '2', '3', '4', '5', '10'].map((count) => [count, count] as const);

export default function PrintTab({ set }: { set: ProblemSet }): ReactNode {
  const students = useStudents();
  if (set.status !== 'published') return <PrintJob set={set} />;
  return (
    <Loaded query={students}>
      {(list) =>
        list.length > 0 ? (
          <PrintJob set={set} students={list} />
        ) : (
          <Empty icon={Users} title="No students to print for">
            <p>Once the course has students, each of them has a worksheet here.</p>
          </Empty>
        )
      }
    </Loaded>
  );
}

/** Prints a packet for each chosen student, or samples if `students` is not given. */
function PrintJob({
  set,
  students,
}: {
  set: ProblemSet;
  students?: Schemas['Member'][];
}): ReactNode {
  const [what, setWhat] = useState<'worksheets' | 'keys'>('worksheets');
  const kinds = useKinds();
  const [wantsPictures, setPictures] = useState<boolean>();
  // A graph is hard to work on as a list of edges, so a set with one starts with its pictures.
  const hasGraph = kinds.data?.some(
    ({ id, problemSchema }) =>
      takesGraph(problemSchema) && set.problems.some(({ kind }) => kind === id),
  );
  const hasPictures = wantsPictures ?? hasGraph ?? false;
  const [isPaged, setPaged] = useState(false);
  const [range, setRange] = useState({ first: 0, last: BATCH_SIZE - 1 });
  const [samples, setSamples] = useState('1');
  const [done, setDone] = useState(0);
  const chosen = students?.slice(range.first, range.last + 1);
  const contents = { isKey: what === 'keys', hasPictures };
  const packets = useQuery({
    queryKey: ['sets', 'packets', set.id, set.problems, contents, chosen ?? samples],
    enabled: !kinds.isPending,
    queryFn: async ({ signal }) => {
      if (!chosen) return samplePackets(set, Number(samples), contents);
      const made: Packet[] = [];
      for (const student of chosen) {
        setDone(made.length);
        made.push(await studentPacket(set.id, student, contents, signal));
      }
      return made;
    },
    staleTime: 'static',
    gcTime: 0,
  });
  const noun = contents.isKey ? 'answer key' : 'worksheet';
  return (
    <>
      <div className="card stack screen-only">
        {students && <OnlineWarning set={set} />}
        {!students && (
          <Notice tone="plain">
            These are samples. Once the set is published, each student has a worksheet of their own.
          </Notice>
        )}
        <div className="columns">
          <SelectField label="What to print" options={DOCUMENTS} value={what} onChange={setWhat} />
          {students ? (
            <StudentRange students={students} range={range} onChange={setRange} />
          ) : (
            <SelectField
              label="Different samples"
              options={SAMPLE_COUNTS}
              value={samples}
              onChange={setSamples}
            />
          )}
        </div>
        <div className="stack tight">
          <Check label="Start each problem on a new page" checked={isPaged} onChange={setPaged} />
          <Check
            label="Add the pictures that students see on screen"
            checked={hasPictures}
            onChange={setPictures}
          />
        </div>
        <div className="row">
          <Button
            look="primary"
            icon={Printer}
            disabled={!packets.data}
            onClick={() => void printWhenDrawn()}
          >
            Print {counted(chosen?.length ?? Number(samples), noun)}
          </Button>
          <span className="soft small">
            Each starts on a new page. Print on one side, so that no two share a sheet.
          </span>
        </div>
        {chosen && chosen.length > 1 && packets.isPending && (
          <Progress label={`Gathering the ${noun}s`} done={done} total={chosen.length} />
        )}
      </div>
      <Loaded query={packets}>
        {(list) => (
          <div className="packets" data-paged={isPaged || undefined}>
            {list.map((packet) => (
              <PacketPages key={packet.id} set={set} packet={packet} isKey={contents.isKey} />
            ))}
          </div>
        )}
      </Loaded>
    </>
  );
}
