import type { Prisma } from '#platform';

export type PlatformRow = Prisma.LtiPlatformGetPayload<object>;
export type ContextRow = Prisma.LtiContextGetPayload<object>;
export type AssignmentRow = Prisma.LtiAssignmentGetPayload<object>;
export type ScoreRow = Prisma.LtiScoreGetPayload<object>;
export type UserRow = Prisma.LtiUserGetPayload<object>;
