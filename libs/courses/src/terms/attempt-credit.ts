import * as z from 'zod';
import { boundedList, numeric } from '#platform';

const MAX_STEPS = 30;

export const attemptCreditSchema = boundedList(numeric(z.number().min(0.01).max(1)), MAX_STEPS, 0)
  .superRefine((steps, context) => {
    for (const [index, credit] of steps.entries()) {
      if (credit <= (steps[index - 1] ?? 1)) continue;
      const message = 'A later attempt cannot earn more than an earlier one.';
      context.addIssue({ code: 'custom', path: [index], message });
    }
  })
  .describe(
    'The share of its score that the first attempt earns, the second, and so on. The last holds for all later ones',
  );
