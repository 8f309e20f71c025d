import { type ReactNode, useState } from 'react';
import { api } from '../api/client';
import type { Schemas } from '../api/types';
import { Button } from '../ui/button';
import { FormDialog } from '../ui/dialog';
import { Check, TextField } from '../ui/fields';

export type Platform = Schemas['LtiPlatform'];

const FIELDS = [
  ['name', 'Name'],
  ['issuer', 'Issuer', "Moodle calls it Platform ID. It is the site's address."],
  ['clientId', 'Client ID'],
  ['authorizationUrl', 'Authentication request URL'],
  ['tokenUrl', 'Access token URL'],
  ['keySetUrl', 'Public keyset URL'],
] as const;
type Texts = Record<(typeof FIELDS)[number][0] | 'deploymentIds' | 'tokenAudience', string>;

const HOSTED_CANVAS = {
  issuer: 'https://canvas.instructure.com',
  authorizationUrl: 'https://sso.canvaslms.com/api/lti/authorize_redirect',
  tokenUrl: 'https://sso.canvaslms.com/login/oauth2/token',
  keySetUrl: 'https://sso.canvaslms.com/api/lti/security/jwks',
};

function moodleAt(site: string): Partial<Texts> {
  const issuer = site.trim().replace(/\/+$/, '');
  return {
    issuer,
    authorizationUrl: `${issuer}/mod/lti/auth.php`,
    tokenUrl: `${issuer}/mod/lti/token.php`,
    keySetUrl: `${issuer}/mod/lti/certs.php`,
  };
}

function textsOf(platform?: Platform): Texts {
  const {
    name = '',
    issuer = '',
    clientId = '',
    deploymentIds = [],
    tokenAudience,
  } = platform ?? {};
  const { authorizationUrl = '', tokenUrl = '', keySetUrl = '' } = platform ?? {};
  return {
    name,
    issuer,
    clientId,
    authorizationUrl,
    tokenUrl,
    keySetUrl,
    deploymentIds: deploymentIds.join(', '),
    tokenAudience: tokenAudience ?? '',
  };
}

/** Edits a platform, or registers a new one if `platform` is not given. */
export function PlatformDialog({
  platform,
  onClose,
}: {
  platform?: Platform;
  onClose: () => void;
}): ReactNode {
  const [texts, setTexts] = useState(textsOf(platform));
  const [learns, setLearns] = useState(platform?.learnsDeployments);
  const [readsOurKeySet, setReadsOurKeySet] = useState(platform?.readsOurKeySet ?? false);
  const fill = (changes: Partial<Texts>): void => setTexts({ ...texts, ...changes });
  const deploymentIds = texts.deploymentIds.split(/[\s,]+/).filter(Boolean);
  const learnsDeployments = learns ?? deploymentIds.length === 0;
  const save = (): Promise<unknown> => {
    const tokenAudience = texts.tokenAudience.trim() || null;
    const body = { ...texts, deploymentIds, tokenAudience, learnsDeployments, readsOurKeySet };
    if (!platform) return api.POST('/lms/platforms', { body });
    const params = { path: { platformId: platform.id } };
    return api.PATCH('/lms/platforms/{platformId}', { params, body });
  };
  const field = (path: keyof Texts, label: string, hint?: string, required = false): ReactNode => (
    <TextField
      key={path}
      path={path}
      label={label}
      hint={hint}
      required={required}
      spellCheck={false}
      value={texts[path]}
      onChange={(value) => fill({ [path]: value })}
    />
  );
  return (
    <FormDialog
      title={platform ? `Edit ${platform.name}` : 'Register an LMS by hand'}
      submit={platform ? 'Save' : 'Register'}
      act={save}
      wide
      onClose={onClose}
    >
      <div className="columns">
        {FIELDS.slice(0, 3).map(([path, label, hint]) => field(path, label, hint, true))}
      </div>
      <div className="row">
        <Button small disabled={!texts.issuer.trim()} onClick={() => fill(moodleAt(texts.issuer))}>
          Fill in for Moodle
        </Button>
        <Button small onClick={() => fill(HOSTED_CANVAS)}>
          Fill in for hosted Canvas
        </Button>
      </div>
      {FIELDS.slice(3).map(([path, label]) => field(path, label, undefined, true))}
      <div className="columns">
        {field('deploymentIds', 'Deployment IDs', 'Separated by commas.')}
        {field('tokenAudience', 'Token audience', 'Leave it empty for Canvas and Moodle.')}
      </div>
      <Check
        label="Add new deployments at their first launch"
        hint="Otherwise each waits for your approval, as it always does with Blackboard."
        disabled={platform?.sharesClientId}
        checked={learnsDeployments}
        onChange={setLearns}
      />
      <Check
        label="It reads Stepmark's keyset URL"
        hint="Leave this off if the public key was pasted into the LMS."
        checked={readsOurKeySet}
        onChange={setReadsOurKeySet}
      />
    </FormDialog>
  );
}
