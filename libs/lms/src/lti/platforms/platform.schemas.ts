import * as z from 'zod';
import { boundedList, lineSchema } from '#platform';
import { webUrlSchema } from '../lenient-schemas.js';

const fields = {
  name: lineSchema(200),
  issuer: lineSchema(500).describe('Exactly as the LMS writes it. Moodle calls it Platform ID'),
  clientId: lineSchema(255),
  authorizationUrl: webUrlSchema,
  tokenUrl: webUrlSchema,
  keySetUrl: webUrlSchema,
};
const options = {
  tokenAudience: lineSchema(500).nullable().describe('Null: the token URL'),
  deploymentIds: boundedList(lineSchema(255), 1000, 0),
  learnsDeployments: z
    .boolean()
    .describe('A valid launch from an unknown deployment adds it. Unset: only if none is given'),
  readsOurKeySet: z
    .boolean()
    .describe('It reads /lti/jwks, not a pasted key. Keys rotate by themselves if all do'),
  enabled: z.boolean(),
};

export const newPlatformSchema = z.strictObject({
  ...fields,
  ...z.object(options).partial().shape,
});
export type NewPlatform = z.output<typeof newPlatformSchema>;

export const platformChangesSchema = newPlatformSchema.partial();
export type PlatformChanges = z.output<typeof platformChangesSchema>;

export const platformSchema = z
  .object({
    id: z.uuid(),
    ...fields,
    ...options,
    deploymentIds: z.array(z.string()),
    waitingDeploymentIds: z
      .array(z.string())
      .describe('Refused so far. Adding one to deploymentIds approves it'),
    sharesClientId: z
      .boolean()
      .describe('Other institutions have it too, so no deployment is learnt'),
    caution: z.string().nullable().describe('Why it awaits approval. Enabling it approves it'),
    sections: z.int().describe('How many of its courses are linked'),
  })
  .meta({ id: 'LtiPlatform' });
export type PlatformView = z.output<typeof platformSchema>;

export const invitationSchema = z.object({
  url: z.string().describe("For the LMS's dynamic registration. It works once"),
  expiresAt: z.iso.datetime(),
});
export type Invitation = z.output<typeof invitationSchema>;
