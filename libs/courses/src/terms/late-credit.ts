import * as z from 'zod';
import { boundedList, numeric } from '#platform';

const MAX_STEPS = 30;

export const lateStepSchema = z
  .object({ days: z.int().optional(), hours: z.number().optional(), credit: z.number() })
  .meta({ id: 'LateStep' });
export type LateStep = z.output<typeof lateStepSchema>;

const givenStepSchema = z.strictObject({
  days: numeric(z.int().min(0).max(3650))
    .optional()
    .describe("Calendar days, in the course's zone"),
  hours: numeric(z.number().min(0).max(87_600)).optional(),
  credit: numeric(z.number().min(0).max(1)),
});

export const lateCreditSchema = boundedList(givenStepSchema, MAX_STEPS, 0)
  .superRefine((steps, context) => {
    for (const [index, step] of steps.entries()) {
      const before = steps[index - 1] ?? { hours: 0, credit: 1 };
      const message =
        hoursOf(step) <= hoursOf(before)
          ? 'Each step must end later than the one before, and only the last may have no end.'
          : step.credit > before.credit && 'A later step cannot earn more than an earlier one.';
      if (message) context.addIssue({ code: 'custom', path: [index], message });
    }
  })
  .describe(
    'An answer up to `days` and `hours` late earns `credit`. With neither, until the close',
  );

/** A step with neither `days` nor `hours` lasts until the set closes. */
export function isOpenEnded({ days, hours }: LateStep): boolean {
  return days === undefined && hours === undefined;
}

function hoursOf(step: LateStep): number {
  return isOpenEnded(step) ? Infinity : (step.days ?? 0) * 24 + (step.hours ?? 0);
}
