import type { Schemas } from '../api/types';
import { formatTime } from '../ui/format';
import type { Secret } from '../ui/secret-dialog';

/** Describes an invitation link or a password reset link, for `SecretDialog` to show. */
export function oneTimeLink(
  label: string,
  { url, expiresAt }: Schemas['Link'],
  { name, email }: { name: string; email: string },
): Secret {
  const until = expiresAt ? `, until ${formatTime(expiresAt)}` : '';
  return {
    label,
    value: url,
    advice: `Send this link to ${name} (${email}) yourself. It works once${until}.`,
  };
}

export function apiToken(value: string, expiresAt?: string | null): Secret {
  const until = expiresAt ? ` It works until ${formatTime(expiresAt)}.` : '';
  return {
    label: 'API token',
    value,
    advice: `A script sends it as “Authorization: Bearer …”. Keep it as you would a password.${until}`,
  };
}
