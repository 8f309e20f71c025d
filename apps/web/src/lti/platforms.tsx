import { useQuery } from '@tanstack/react-query';
import { Plug, Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { api, dataOf } from '../api/client';
import { useAction } from '../api/queries';
import { Button } from '../ui/button';
import { FormDialog } from '../ui/dialog';
import { counted } from '../ui/format';
import { Loaded } from '../ui/loaded';
import { Menu } from '../ui/menu';
import { Badge, Empty, ErrorNotice, Notice } from '../ui/notice';
import { Section } from '../ui/page';
import { InvitationDialog } from './invitation-dialog';
import { Keys } from './keys';
import './lti.css';
import { type Platform, PlatformDialog } from './platform-dialog';
import { ToolDetails } from './tool-details';

export default function Platforms(): ReactNode {
  const [isAdding, setAdding] = useState(false);
  const query = useQuery({
    queryKey: ['lms', 'platforms'],
    queryFn: () => dataOf(api.GET('/lms/platforms')),
  });
  const invite = useAction(() => dataOf(api.POST('/lms/invitations')));
  return (
    <>
      <Section
        title="Platforms"
        lead="Register Canvas or Moodle once. Its teachers then link their own courses."
        actions={
          <>
            <Button onClick={() => setAdding(true)}>Register by hand</Button>
            <Button
              look="primary"
              icon={Plus}
              busy={invite.isPending}
              onClick={() => invite.mutate()}
            >
              Invite an LMS
            </Button>
          </>
        }
      >
        <ErrorNotice error={invite.error} />
        <Loaded query={query}>
          {({ items }) =>
            items.length === 0 ? (
              <Empty icon={Plug} title="No LMS is registered">
                <p>
                  An invitation is the quickest way: the LMS and Stepmark exchange their details by
                  themselves.
                </p>
              </Empty>
            ) : (
              items.map((platform) => <PlatformCard key={platform.id} platform={platform} />)
            )
          }
        </Loaded>
      </Section>
      <ToolDetails />
      <Keys />
      {invite.data && <InvitationDialog {...invite.data} onClose={invite.reset} />}
      {isAdding && <PlatformDialog onClose={() => setAdding(false)} />}
    </>
  );
}

function PlatformCard({ platform }: { platform: Platform }): ReactNode {
  const { id, name, issuer, clientId, enabled, caution, sections } = platform;
  const [dialog, setDialog] = useState<'edit' | 'remove'>();
  const close = (): void => setDialog(undefined);
  const params = { path: { platformId: id } };
  const toggle = useAction(() =>
    api.PATCH('/lms/platforms/{platformId}', { params, body: { enabled: !enabled } }),
  );
  const approve = useAction((deploymentId: string) => {
    const body = { deploymentIds: [...platform.deploymentIds, deploymentId] };
    return api.PATCH('/lms/platforms/{platformId}', { params, body });
  });
  return (
    <div className="card stack">
      <div className="lms-head">
        <div className="stack tight">
          <div className="row">
            <h3>{name}</h3>
            <Badge tone={enabled ? 'good' : caution ? 'warning' : 'plain'}>
              {enabled ? 'On' : caution ? 'Awaits approval' : 'Off'}
            </Badge>
          </div>
          <p className="soft small">
            {issuer} · Client ID {clientId} · {counted(sections, 'linked course')}
          </p>
        </div>
        <Menu dots label={`Actions for ${name}`}>
          <button onClick={() => setDialog('edit')}>Edit</button>
          {!caution && (
            <button onClick={() => toggle.mutate()}>{enabled ? 'Turn off' : 'Turn on'}</button>
          )}
          <button onClick={() => setDialog('remove')}>Remove</button>
        </Menu>
      </div>
      {caution && (
        <Notice tone="warning">
          <p>{caution} That is usual for hosted Canvas. Approve it if you know that address.</p>
          <div className="row">
            <Button small busy={toggle.isPending} onClick={() => toggle.mutate()}>
              Approve
            </Button>
          </div>
        </Notice>
      )}
      {platform.waitingDeploymentIds.length > 0 && (
        <Notice tone="warning">
          <p>
            These deployments have tried to launch, and were refused.{' '}
            {platform.sharesClientId && 'Every institution on this LMS has the same client ID. '}
            Approve one only if your LMS’s administrator confirms that it is yours.
          </p>
          {platform.waitingDeploymentIds.map((deploymentId) => (
            <div key={deploymentId} className="row">
              <code className="as-typed">{deploymentId}</code>
              <Button
                small
                aria-label={`Approve the deployment ${deploymentId}`}
                disabled={approve.isPending}
                onClick={() => approve.mutate(deploymentId)}
              >
                Approve
              </Button>
            </div>
          ))}
        </Notice>
      )}
      <ErrorNotice error={toggle.error ?? approve.error} />
      {dialog === 'edit' && <PlatformDialog platform={platform} onClose={close} />}
      {dialog === 'remove' && (
        <FormDialog
          title={`Remove ${name}?`}
          submit="Remove"
          danger
          act={() => api.DELETE('/lms/platforms/{platformId}', { params })}
          onClose={close}
        >
          <p>
            Nobody can launch from it any more, and it gets no more grades. Courses and students'
            work stay in Stepmark. To stop it only for a while, turn it off instead.
          </p>
        </FormDialog>
      )}
    </div>
  );
}
