import { RequestError, emailSchema } from '#platform';

/**
 * Returns the address that the provider vouches for. No other claim is read, so nothing that a
 * provider says about groups or roles has any effect.
 */
export function verifiedEmail(claims: Record<string, unknown>): string {
  const { data: email } = emailSchema.safeParse(claims.email);
  if (email === undefined) {
    const message = 'Your campus did not tell Stepmark your email address, so it cannot find you.';
    throw new RequestError('forbidden', 'no-email', message);
  }
  // Microsoft Entra has no `email_verified`. Its `xms_edov` says that the domain's owner vouches.
  const verified = claims.email_verified ?? claims.xms_edov;
  if (verified !== true && verified !== 'true') {
    const message = `Your campus has not verified that ${email} is yours, so Stepmark cannot use it.`;
    throw new RequestError('forbidden', 'unverified-email', message);
  }
  // Full lower-casing would turn the Kelvin sign into a "k", and so one address into another.
  return email.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
}
