import * as z from 'zod';
import type { LmsDates } from '#courses';
import { RequestError } from '#platform';
import { canvasDateClaims, datesIn } from '../dates/canvas-dates.js';
import { idSchema, ifValid, textIfValid, webUrlSchema } from '../lenient-schemas.js';
import { type Person, nameIn, personClaims } from '../roster/person.js';
import { CLAIM, LTI_VERSION } from '../lti-constants.js';
import { type LmsRole, roleOf } from './roles.js';

/** The parts of a verified launch's claims that Stepmark uses. */
export interface Launch {
  platformId: string;
  deploymentId: string;
  family?: string;
  toolUrl: string;
  person: Person;
  role: LmsRole;
  /**
   * The LMS course. `history` lists the ids of the courses that it was copied from, newest first.
   */
  context: { id: string; title: string; history: string[] };
  link?: { id: string; title?: string; history: string[]; lineItemUrl?: string };
  /** The launched assignment's dates for this user, if the LMS was asked for them. */
  dates?: LmsDates;
  deepLinking?: { returnUrl: string; multiple: boolean; data?: unknown };
  services: { lineItemsUrl?: string; scopes?: string[]; rosterUrl?: string };
  /**
   * The set that the link names, in its URL or in a custom parameter. `isByStaff` says whether to
   * trust it: in Canvas a student can launch any URL, but only staff can set custom parameters.
   */
  named?: { setId: string; isByStaff: boolean };
}

const setIdSchema = ifValid(z.uuid().toLowerCase());
const historySchema = z
  .union([z.string(), z.number()])
  .transform((text) => String(text).split(',').slice(0, 50))
  .transform((ids) => ids.flatMap((id) => textIfValid.parse(id) ?? []))
  .catch([]);

const claimsSchema = z.object({
  ...personClaims,
  sub: ifValid(idSchema),
  [CLAIM.version]: z.literal(LTI_VERSION),
  [CLAIM.messageType]: z.enum(['LtiResourceLinkRequest', 'LtiDeepLinkingRequest']),
  [CLAIM.deploymentId]: idSchema,
  [CLAIM.targetLinkUri]: ifValid(z.string()),
  [CLAIM.roles]: z.array(z.string()),
  [CLAIM.context]: ifValid(z.object({ id: idSchema, title: textIfValid, label: textIfValid })),
  [CLAIM.resourceLink]: ifValid(z.object({ id: idSchema, title: textIfValid })),
  [CLAIM.lis]: ifValid(z.object({ person_sourcedid: textIfValid })),
  [CLAIM.extensions]: ifValid(z.object({ user_username: textIfValid })),
  [CLAIM.toolPlatform]: ifValid(z.object({ product_family_code: textIfValid })),
  [CLAIM.custom]: ifValid(
    z.object({
      ...canvasDateClaims,
      stepmark_set: setIdSchema,
      canvas_user_id: textIfValid,
      canvas_login: textIfValid,
      context_history: historySchema,
      link_history: historySchema,
    }),
  ),
  [CLAIM.grades]: ifValid(
    z.object({
      scope: ifValid(z.array(idSchema)),
      lineitems: ifValid(webUrlSchema),
      lineitem: ifValid(webUrlSchema),
    }),
  ),
  [CLAIM.roster]: ifValid(z.object({ context_memberships_url: webUrlSchema })),
  [CLAIM.deepLinking]: ifValid(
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
  if (error) throw badClaimError(String(error.issues[0]?.path[0]));
  const { sub, [CLAIM.context]: context, [CLAIM.custom]: custom, [CLAIM.grades]: grades } = claims;
  const role = roleOf(claims[CLAIM.roles]);
  if (!sub) throw forbidden('anonymous', 'Sign in to your LMS first: it did not say who you are.');
  if (!context) throw forbidden('no-context', 'Open Stepmark from inside a course.');
  if (!role)
    throw forbidden('no-role', "Stepmark opens for a course's students and teachers only.");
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
    // A link that is no assignment has no dates, which must not undo those of the set's assignment.
    dates: grades?.lineitem ? datesIn(custom) : undefined,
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
  if (!settings) throw badClaimError(CLAIM.deepLinking);
  if (role === 'student') throw forbidden('not-staff', 'Only teachers can add a problem set.');
  if (!settings.accept_types.includes('ltiResourceLink')) {
    throw forbidden(
      'no-links',
      'The LMS takes no links here. Add Stepmark to an assignment instead.',
    );
  }
  const { deep_link_return_url: returnUrl, accept_multiple: multiple, data } = settings;
  return { deepLinking: { returnUrl, data, multiple: multiple === true || multiple === 'true' } };
}

function linkIn(claims: Claims, role: LmsRole, toolUrl: string): Pick<Launch, 'link' | 'named'> {
  const { [CLAIM.resourceLink]: link, [CLAIM.custom]: custom } = claims;
  if (!link) throw badClaimError(CLAIM.resourceLink);
  if (claims[CLAIM.targetLinkUri] === undefined) throw badClaimError(CLAIM.targetLinkUri);
  if (role === 'designer') {
    throw forbidden('no-role', "Designers can add Stepmark's problem sets, but not open them.");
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

function badClaimError(name: string): RequestError {
  const message = `The launch's "${name.split('/').at(-1)}" is missing or not supported.`;
  return new RequestError('malformed', 'bad-claim', message);
}

function forbidden(code: string, message: string): RequestError {
  return new RequestError('forbidden', code, message);
}
