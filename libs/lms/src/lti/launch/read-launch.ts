import * as z from 'zod';
import { RequestError } from '#platform';
import { idSchema, maybe, maybeText, webUrlSchema } from '../lenient.js';
import { type Person, nameIn, personClaims } from '../roster/person.js';
import { CLAIM, LTI_VERSION } from '../vocabulary.js';
import { type LmsRole, roleOf } from './roles.js';

/** A verified launch, in our own terms. */
export interface Launch {
  platformId: string;
  deploymentId: string;
  family?: string;
  toolUrl: string;
  person: Person;
  role: LmsRole;
  /** `history` is the ids of what the LMS copied it from, newest first. */
  context: { id: string; title: string; history: string[] };
  link?: { id: string; title?: string; history: string[]; lineItemUrl?: string };
  deepLinking?: { returnUrl: string; multiple: boolean; data?: unknown };
  services: { lineItemsUrl?: string; scopes?: string[]; rosterUrl?: string };
  /** In Canvas a student can launch any URL, but only staff can give a link custom values. */
  named?: { setId: string; isByStaff: boolean };
}

const setIdSchema = maybe(z.uuid().toLowerCase());
const historySchema = z
  .union([z.string(), z.number()])
  .transform((text) => String(text).split(',').slice(0, 50))
  .transform((ids) => ids.flatMap((id) => maybeText.parse(id) ?? []))
  .catch([]);

const claimsSchema = z.object({
  ...personClaims,
  sub: maybe(idSchema),
  [CLAIM.version]: z.literal(LTI_VERSION),
  [CLAIM.messageType]: z.enum(['LtiResourceLinkRequest', 'LtiDeepLinkingRequest']),
  [CLAIM.deploymentId]: idSchema,
  [CLAIM.targetLinkUri]: maybe(z.string()),
  [CLAIM.roles]: z.array(z.string()),
  [CLAIM.context]: maybe(z.object({ id: idSchema, title: maybeText, label: maybeText })),
  [CLAIM.resourceLink]: maybe(z.object({ id: idSchema, title: maybeText })),
  [CLAIM.lis]: maybe(z.object({ person_sourcedid: maybeText })),
  [CLAIM.extensions]: maybe(z.object({ user_username: maybeText })),
  [CLAIM.toolPlatform]: maybe(z.object({ product_family_code: maybeText })),
  [CLAIM.custom]: maybe(
    z.object({
      stepmark_set: setIdSchema,
      canvas_user_id: maybeText,
      canvas_login: maybeText,
      context_history: historySchema,
      link_history: historySchema,
    }),
  ),
  [CLAIM.grades]: maybe(
    z.object({
      scope: maybe(z.array(idSchema)),
      lineitems: maybe(webUrlSchema),
      lineitem: maybe(webUrlSchema),
    }),
  ),
  [CLAIM.roster]: maybe(z.object({ context_memberships_url: webUrlSchema })),
  [CLAIM.deepLinking]: maybe(
    z.object({
      deep_link_return_url: webUrlSchema,
      accept_types: z.array(z.string()),
      accept_multiple: z.unknown().optional(),
      data: z.unknown().optional(),
    }),
  ),
});
type Claims = z.output<typeof claimsSchema>;

export function readLaunch(payload: unknown, platformId: string, toolUrl: string): Launch {
  const { data: claims, error } = claimsSchema.safeParse(payload);
  if (error) throw badClaim(String(error.issues[0]?.path[0]));
  const { sub, [CLAIM.context]: context, [CLAIM.custom]: custom, [CLAIM.grades]: grades } = claims;
  const role = roleOf(claims[CLAIM.roles]);
  if (!sub) throw refuse('anonymous', 'Sign in to your LMS first: it did not say who you are.');
  if (!context) throw refuse('no-context', 'Open Stepmark from inside a course.');
  if (!role) throw refuse('no-role', "Stepmark opens for a course's students and teachers only.");
  return {
    platformId,
    toolUrl,
    role,
    deploymentId: claims[CLAIM.deploymentId],
    family: claims[CLAIM.toolPlatform]?.product_family_code?.toLowerCase(),
    person: {
      sub,
      name: nameIn(claims),
      email: claims.email,
      canvasId: custom?.canvas_user_id,
      studentNumber: claims[CLAIM.lis]?.person_sourcedid,
      login: custom?.canvas_login ?? claims[CLAIM.extensions]?.user_username,
    },
    context: {
      id: context.id,
      title: context.title ?? context.label ?? 'Untitled course',
      history: custom?.context_history ?? [],
    },
    services: {
      lineItemsUrl: grades?.lineitems,
      scopes: grades?.scope,
      rosterUrl: claims[CLAIM.roster]?.context_memberships_url,
    },
    ...(claims[CLAIM.messageType] === 'LtiDeepLinkingRequest'
      ? deepLinkingIn(claims, role)
      : linkIn(claims, role, toolUrl)),
  };
}

function deepLinkingIn(claims: Claims, role: LmsRole): Pick<Launch, 'deepLinking'> {
  const settings = claims[CLAIM.deepLinking];
  if (!settings) throw badClaim(CLAIM.deepLinking);
  if (role === 'student') throw refuse('not-staff', 'Only teachers can add a problem set.');
  if (!settings.accept_types.includes('ltiResourceLink')) {
    throw refuse('no-links', 'The LMS takes no links here. Add Stepmark to an assignment instead.');
  }
  const { deep_link_return_url: returnUrl, accept_multiple: multiple, data } = settings;
  return { deepLinking: { returnUrl, data, multiple: multiple === true || multiple === 'true' } };
}

function linkIn(claims: Claims, role: LmsRole, toolUrl: string): Pick<Launch, 'link' | 'named'> {
  const { [CLAIM.resourceLink]: link, [CLAIM.custom]: custom } = claims;
  if (!link) throw badClaim(CLAIM.resourceLink);
  if (claims[CLAIM.targetLinkUri] === undefined) throw badClaim(CLAIM.targetLinkUri);
  if (role === 'designer') {
    throw refuse('no-role', "Designers can add Stepmark's problem sets, but not open them.");
  }
  const target = URL.parse(claims[CLAIM.targetLinkUri] ?? '');
  const isOurs = target?.origin === new URL(toolUrl).origin;
  const setId = custom?.stepmark_set ?? setIdSchema.parse(isOurs && target.searchParams.get('set'));
  const isByStaff = role !== 'student' || custom?.stepmark_set !== undefined;
  return {
    link: {
      ...link,
      history: custom?.link_history ?? [],
      lineItemUrl: claims[CLAIM.grades]?.lineitem,
    },
    named: setId ? { setId, isByStaff } : undefined,
  };
}

function badClaim(name: string): RequestError {
  const message = `The launch's "${name.split('/').at(-1)}" is missing or not supported.`;
  return new RequestError('malformed', 'bad-claim', message);
}

function refuse(code: string, message: string): RequestError {
  return new RequestError('forbidden', code, message);
}
