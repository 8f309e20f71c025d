import { useQuery } from '@tanstack/react-query';
import { Mail as MailIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Schemas } from '../api/types';
import { PersonTable } from '../people/person-table';
import { formatNumber } from '../ui/format';
import { Loaded } from '../ui/loaded';
import { Badge, Empty } from '../ui/notice';
import { Time } from '../ui/time';

export type Mail = Schemas['Mail'];

const POLL_MS = 3000;
const PURPOSES = {
  sign_in: 'Sign-in link',
  invitation: 'Invitation',
  reset: 'Password reset',
  notice: 'Notice',
};
/** In the order of the list, so that what needs attention comes first. */
const STATUSES = [
  { status: 'failed', word: 'Failed', tone: 'bad' },
  { status: 'waiting', word: 'Waiting', tone: 'warning' },
  { status: 'sent', word: 'Sent', tone: 'good' },
] as const;

interface Props {
  queryKey: unknown[];
  load: () => Promise<Mail[]>;
  empty: string;
  menu?: (mail: Mail) => ReactNode;
}

export function MailList({ queryKey, load, empty, menu }: Props): ReactNode {
  const query = useQuery({
    queryKey,
    queryFn: load,
    refetchInterval: ({ state }) =>
      state.data?.some(({ status }) => status === 'waiting') && POLL_MS,
  });
  return (
    <Loaded query={query}>
      {(mails) => {
        if (mails.length === 0) {
          return (
            <Empty icon={MailIcon} title="No email yet">
              <p>{empty}</p>
            </Empty>
          );
        }
        const groups = STATUSES.map(({ status }) => ({
          status,
          items: mails.filter((mail) => mail.status === status).reverse(),
        })).filter(({ items }) => items.length > 0);
        return (
          <div className="stack">
            <p role="status">
              {groups
                .map(({ status, items }) => `${formatNumber(items.length)} ${status}`)
                .join(', ')}
            </p>
            <PersonTable
              label="Email"
              people={groups.flatMap(({ items }) => items)}
              name={({ name }) => name}
              columns={[
                ['Address', ({ email }) => email],
                ['What', ({ purpose }) => <span className="nowrap">{PURPOSES[purpose]}</span>],
                ['Status', (mail) => <Outcome mail={mail} />],
              ]}
              menu={menu}
            />
            <p className="soft small">
              “Sent” means that the mail server has taken it. If it bounces later, Stepmark does not
              hear of that.
            </p>
          </div>
        );
      }}
    </Loaded>
  );
}

function Outcome({ mail }: { mail: Mail }): ReactNode {
  const { status, problem, triedAt, nextTryAt } = mail;
  const { word, tone } = STATUSES.find((each) => each.status === status) ?? STATUSES[0];
  return (
    <>
      <Badge tone={tone}>{word}</Badge>{' '}
      <span className="small">
        {problem ?? (status === 'sent' && triedAt && <Time at={triedAt} />)}
        {problem && nextTryAt && (
          <>
            {' '}
            Next try: <Time at={nextTryAt} />
          </>
        )}
      </span>
    </>
  );
}
