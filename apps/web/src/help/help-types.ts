import type { Schemas } from '../api/types';

export type HelpType = Schemas['HelpTaken']['type'];

export const HELP_NAMES: Record<HelpType, string> = {
  check: 'Check',
  rule: 'The rule',
  look: 'What to look at',
  step: 'The step',
};
