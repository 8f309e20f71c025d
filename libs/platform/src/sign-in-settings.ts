// The settings of mail and of campus sign-in. Each is a group of variables that work only together.
import * as z from 'zod';
import { isLoopback, isMailable } from './addresses.js';
import { optional, url } from './setting-schemas.js';

const DEFAULT_MAIL_PER_MINUTE = 120;

export interface MailSettings {
  url: string;
  from: { name: string; address: string };
  /** How many messages all workers together may send in a minute. */
  perMinute: number;
}

export interface CampusSettings {
  issuer: string;
  clientId: string;
  clientSecret: string;
}

const senderSchema = z
  .string()
  .trim()
  .transform((text) => {
    const [, name = '', address = text] = /^"?(.*?)"?\s*<(.*)>$/.exec(text) ?? [];
    return { name, address };
  })
  .refine(
    ({ address }) => isMailable(address),
    'must be an address, such as Stepmark <stepmark@example.edu>',
  );

export const SIGN_IN_VARIABLES = {
  SMTP_URL: optional(
    url(/^smtps?$/, 'smtp://user:password@mail.example.edu:587').refine(
      (value) => new URL(value).hostname !== '',
      'must name a host, as in smtp://mail.example.edu:587',
    ),
  ),
  STEPMARK_MAIL_FROM: optional(senderSchema),
  STEPMARK_MAIL_PER_MINUTE: optional(
    z.string().regex(/^[1-9]\d{0,5}$/, 'must be a whole number, 1 or more'),
  ),
  STEPMARK_OIDC_ISSUER: optional(
    url(/^https?$/, 'https://login.example.edu').refine((value) => {
      const { protocol, hostname } = new URL(value);
      return protocol === 'https:' || isLoopback(hostname);
    }, 'must start with https://, unless it is on this machine'),
  ),
  STEPMARK_OIDC_CLIENT_ID: optional(z.string().trim()),
  STEPMARK_OIDC_CLIENT_SECRET: optional(z.string().trim()),
};
type Variables = z.output<z.ZodObject<typeof SIGN_IN_VARIABLES>>;

const OIDC = ['STEPMARK_OIDC_ISSUER', 'STEPMARK_OIDC_CLIENT_ID', 'STEPMARK_OIDC_CLIENT_SECRET'];

/** Returns a sentence for each variable that is unset although another one needs it. */
export function unmetSignInNeeds(environment: NodeJS.ProcessEnv): string[] {
  const needs = (given: string | undefined, needed: string[]): string[] =>
    given && environment[given]
      ? needed.filter((name) => !environment[name]).map((name) => `${given} needs ${name} too.`)
      : [];
  const firstOidc = OIDC.find((name) => environment[name]);
  return [...needs('SMTP_URL', ['STEPMARK_MAIL_FROM']), ...needs(firstOidc, OIDC)];
}

export function signInSettings(data: Variables): { mail?: MailSettings; campus?: CampusSettings } {
  const { SMTP_URL: smtpUrl, STEPMARK_MAIL_FROM: from, STEPMARK_OIDC_ISSUER: issuer } = data;
  const { STEPMARK_OIDC_CLIENT_ID: clientId, STEPMARK_OIDC_CLIENT_SECRET: clientSecret } = data;
  const perMinute = Number(data.STEPMARK_MAIL_PER_MINUTE ?? DEFAULT_MAIL_PER_MINUTE);
  return {
    mail: smtpUrl && from ? { url: smtpUrl, from, perMinute } : undefined,
    campus: issuer && clientId && clientSecret ? { issuer, clientId, clientSecret } : undefined,
  };
}
