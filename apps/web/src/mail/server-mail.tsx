import type { ReactNode } from 'react';
import { api, fetchAllPages } from '../api/client';
import { Section } from '../ui/page';
import { MailList } from './mail-list';

export default function ServerMail(): ReactNode {
  return (
    <Section title="Email" lead="The last seven days. What a course sends is under its People.">
      <MailList
        queryKey={['mail']}
        load={() => fetchAllPages((query) => api.GET('/mail', { params: { query } }))}
        empty="Invitations, password resets and replaced links are listed here."
      />
    </Section>
  );
}
