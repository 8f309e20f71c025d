import { useQuery } from '@tanstack/react-query';
import { CalendarClock, Plus, Users } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import { api, dataOf } from '../api/client';
import type { Schemas } from '../api/types';
import { mayEditCourse, useCourse } from '../course/course';
import { Button } from '../ui/button';
import { FormDialog } from '../ui/dialog';
import { Loaded } from '../ui/loaded';
import { Menu } from '../ui/menu';
import { Badge, Empty } from '../ui/notice';
import { Section } from '../ui/page';
import { Table } from '../ui/table';
import { Time } from '../ui/time';
import { toast } from '../ui/toast';
import { ExtensionDialog } from '../work/extension-dialog';
import { GroupExtensionDialog } from './group-extension-dialog';
import { LmsDates } from './lms-dates';
import { type ProblemSet, setParams } from './queries';

interface Student {
  id: string;
  name: string;
}

export default function Extensions({ set }: { set: ProblemSet }): ReactNode {
  const mayEdit = mayEditCourse(useCourse());
  const [granting, setGranting] = useState<{ student?: Student }>();
  const [withdrawing, setWithdrawing] = useState<Student>();
  const [isGrantingMany, setGrantingMany] = useState(false);
  const extensions = useQuery({
    queryKey: ['sets', 'extensions', set.id],
    queryFn: () => dataOf(api.GET('/problem-sets/{setId}/extensions', setParams(set.id))),
  });
  const grant = mayEdit && (
    <>
      <Button icon={Plus} onClick={() => setGranting({})}>
        Grant an extension
      </Button>
      <Button icon={Users} onClick={() => setGrantingMany(true)}>
        Extend by days
      </Button>
    </>
  );
  const menuFor = (student: Student): ReactNode => (
    <Menu dots label={`Change the extension of ${student.name}`}>
      <button onClick={() => setGranting({ student })}>Change…</button>
      <button onClick={() => setWithdrawing(student)}>Withdraw…</button>
    </Menu>
  );
  return (
    <>
      {' '}
      <Section title="Extensions" lead="More time or attempts for some students." actions={grant}>
        <Loaded query={extensions}>
          {({ items }) =>
            items.length === 0 ? (
              <Empty icon={CalendarClock} title="No extensions">
                <p>Nobody has been granted more time or attempts here.</p>
              </Empty>
            ) : (
              <ExtensionTable
                setId={set.id}
                items={items}
                menuFor={mayEdit ? menuFor : undefined}
              />
            )
          }
        </Loaded>
        {granting && (
          <ExtensionDialog set={set} {...granting} onClose={() => setGranting(undefined)} />
        )}
        {isGrantingMany && (
          <GroupExtensionDialog set={set} onClose={() => setGrantingMany(false)} />
        )}
        {withdrawing && (
          <FormDialog
            title="Withdraw this extension?"
            submit="Withdraw"
            danger
            act={() =>
              api.DELETE('/problem-sets/{setId}/extensions/{memberId}', {
                params: { path: { setId: set.id, memberId: withdrawing.id } },
              })
            }
            then={() => toast('The extension is withdrawn.')}
            onClose={() => setWithdrawing(undefined)}
          >
            <p>
              {withdrawing.name} goes back to the set’s own deadline and attempts. Answers handed in
              after that deadline count as late.
            </p>
          </FormDialog>
        )}
      </Section>
      <LmsDates setId={set.id} />
    </>
  );
}

interface TableProps {
  setId: string;
  items: Schemas['Extension'][];
  menuFor?: (student: Student) => ReactNode;
}

function ExtensionTable({ setId, items, menuFor }: TableProps): ReactNode {
  const { timeZone } = useCourse();
  const isTimed = items.some(({ terms }) => terms.clock);
  const time = (at: string | null): ReactNode => (at ? <Time at={at} zone={timeZone} /> : 'Never');
  return (
    <Table label="Extensions">
      <thead>
        <tr>
          <th>Student</th>
          <th>Due</th>
          <th>Closes</th>
          <th className="end">Extra attempts</th>
          {isTimed && <th className="end">Extra minutes</th>}
          <th>Reason</th>
          {menuFor && <td />}
        </tr>
      </thead>
      <tbody>
        {items.map(({ studentId: id, studentName: name, terms, ...extension }) => (
          <tr key={id}>
            <th scope="row" className="nowrap">
              <Link href={`/students/${id}?set=${setId}`}>{name}</Link>{' '}
              {extension.hasSeenSolutions && <Badge tone="warning">Has seen solutions</Badge>}
            </th>
            <td className="nowrap">{time(terms.dueAt)}</td>
            <td className="nowrap">{time(terms.closesAt)}</td>
            <td className="end">{extension.extraAttempts}</td>
            {isTimed && <td className="end">{extension.extraMinutes}</td>}
            <td className="reason-cell as-typed">{extension.reason}</td>
            {menuFor && <td className="end row-menu">{menuFor({ id, name })}</td>}
          </tr>
        ))}
      </tbody>
    </Table>
  );
}
