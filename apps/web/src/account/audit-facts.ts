import { counted, formatNumber, formatPercent, formatTime } from '../ui/format';

export type Details = Record<string, unknown>;

/** One line under the sentence of an audit entry. It shows a value, a change or a list. */
export type Fact = { label: string } & (
  { value: string } | { from: string; to: string } | { items: string[] }
);

const LABELS: Record<string, string> = {
  opensAt: 'Opens',
  dueAt: 'Due',
  closesAt: 'Closes',
  solutionsAt: 'Solutions',
  maxAttempts: 'Attempts',
  scoring: 'Attempt that counts',
  neverLower: 'Never lower a score',
  hasAccount: 'Has an account',
  problems: 'Problems now',
  updated: 'Changed',
  changedStudents: 'Changes',
  droppedStudents: 'Who was dropped',
  count: 'How many',
  atOnce: 'At once',
  graceHours: 'Hours the old one lasts',
};
/** What a blank value means for each of these keys. For any other key it reads "none". */
const BLANK_MEANINGS: Record<string, string> = {
  opensAt: 'at once',
  solutionsAt: 'never',
  maxAttempts: 'unlimited',
  score: 'no score',
};
/** Details that an action's name already tells: "member.dropped" needs no "Dropped: yes". */
const IMPLIED_DETAILS = [
  ['member.', 'dropped'],
  ['webhook.', 'enabled'],
] as const;
/** The keys whose values run from 0 to 1, and are shown as percentages. */
const PERCENT_KEYS = ['score', 'carriedCredit', 'credit', 'attemptCredit', 'helpCost'];
const ISO_TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d+)?Z$/;

/** `problem_set` and `problemSet` become "problem set". */
export function inWords(key: string): string {
  return key
    .replace(/([a-z\d])([A-Z])/g, '$1 $2')
    .replace(/[_.-]+/g, ' ')
    .toLowerCase()
    .replace(/\b(?:lms|lti|api|url|id|jwks)\b/g, (initials) => initials.toUpperCase());
}

function labelOf(key: string): string {
  return LABELS[key] ?? inWords(key).replace(/^./, (letter) => letter.toUpperCase());
}

function isRecord(value: unknown): value is Details {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function isChange(value: unknown): value is Details {
  return (
    isRecord(value) && 'to' in value && Object.keys(value).every((key) => /^(?:from|to)$/.test(key))
  );
}

function isBlank(value: unknown): boolean {
  return (value ?? '') === '' || (Array.isArray(value) && value.length === 0);
}

export function valueInWords(key: string, value: unknown): string {
  if (isBlank(value)) return BLANK_MEANINGS[key] ?? 'none';
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (typeof value === 'number') {
    return PERCENT_KEYS.includes(key) ? formatPercent(value) : formatNumber(value);
  }
  if (Array.isArray(value)) return value.map((item) => valueInWords(key, item)).join('; ');
  if (isRecord(value)) return recordInWords(key, value);
  const text = String(value);
  if (key === 'feedback') return inWords(text);
  return ISO_TIME.test(text) && !Number.isNaN(Date.parse(text)) ? formatTime(text) : text;
}

function recordInWords(key: string, record: Details): string {
  const { name, changes, field, ...change } = record;
  if (key === 'lateCredit') {
    const span = (['day', 'hour'] as const)
      .filter((unit) => record[`${unit}s`])
      .map((unit) => counted(Number(record[`${unit}s`]), unit))
      .join(' ');
    const until = span ? `up to ${span} late` : 'until the close';
    return `${valueInWords('credit', record.credit)} ${until}`;
  }
  if (key === 'changedStudents') {
    return `${String(name)}: ${isBlank(changes) ? 'restored' : valueInWords('changes', changes)}`;
  }
  if (isChange(record) || (typeof field === 'string' && isChange(change))) {
    const prefix = typeof field === 'string' ? `${inWords(field)} ` : '';
    return `${prefix}${valueInWords(key, record.from)} → ${valueInWords(key, record.to)}`;
  }
  return Object.entries(record)
    .map(([inner, value]) => `${inWords(inner)}: ${valueInWords(inner, value)}`)
    .join(', ');
}

/** Leaves out what is blank, and what the action's name says already. */
export function factsOf(action: string, { changes, ...others }: Details): Fact[] {
  const changed = isRecord(changes) ? Object.entries(changes) : [['changes', changes] as const];
  const isCount = /^(?:roster|extension)\./.test(action);
  return [...changed, ...Object.entries(others)]
    .filter(([, value]) => !isBlank(value) && !(isCount && value === 0))
    .filter(
      ([key]) =>
        !IMPLIED_DETAILS.some(
          ([actionPrefix, impliedKey]) => key === impliedKey && action.startsWith(actionPrefix),
        ),
    )
    .map(([key, value]) => {
      const label = labelOf(key);
      if (isChange(value)) {
        return { label, from: valueInWords(key, value.from), to: valueInWords(key, value.to) };
      }
      if (Array.isArray(value)) {
        return { label, items: value.map((item) => valueInWords(key, item)) };
      }
      return { label, value: valueInWords(key, value) };
    });
}
