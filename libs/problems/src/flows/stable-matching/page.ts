import {
  about,
  at,
  boxesUnder,
  type Figure,
  type FormOf,
  integer,
  NO_NAME,
  type SheetText,
  times,
  ZERO,
} from '#engine';
import type { Fields, Problem, Row, Side } from './problem.js';

export function form({ proposers, receivers }: Problem): FormOf<Row, Fields> {
  const [askers, asked] = [[...proposers.keys()], [...receivers.keys()]];
  const pairs = askers.length * asked.length;
  return {
    columns: [
      {
        key: 'proposer',
        label: 'Proposer',
        type: 'name',
        choices: askers,
        aliases: ['from', 'who', 'man', 'suitor', 'applicant'],
      },
      {
        key: 'receiver',
        label: 'Receiver',
        type: 'name',
        choices: asked,
        aliases: ['to', 'proposes to', 'woman', 'proposee', 'recipient'],
      },
      {
        key: 'accepted',
        label: 'Accepted?',
        phrase: 'whether the receiver accepts',
        type: 'boolean',
        aliases: ['outcome', 'accept', 'accepts', 'result', 'response', 'reply', 'engaged'],
      },
      {
        key: 'dropped',
        label: 'Dropped',
        phrase: 'the partner whom the receiver drops',
        type: 'name',
        choices: askers,
        none: true,
        blankIsNone: true,
        isExtra: true,
        aliases: ['dumped', 'freed', 'displaced', 'jilted'],
      },
    ],
    fields: [
      {
        key: 'matching',
        label: 'Final partners',
        phrase: 'the final partner of each proposer',
        type: 'names',
        choices: asked,
        none: true,
        ...boxesUnder(askers),
        respell: (text) =>
          partnersIn(text, askers, asked) ?? partnersIn(text, askers, asked, true) ?? text,
        aliases: ['partners', 'pairs', 'final matching', 'stable matching'],
      },
      {
        key: 'proposals',
        label: 'Proposals',
        phrase: 'the number of proposals',
        type: 'number',
        isExtra: true,
        aliases: ['number of proposals', 'offers'],
        hints: { whole: true, least: ZERO, most: integer(pairs) },
      },
    ],
    maxRows: 2 * pairs + 20,
  };
}

/** Turns pairs, as in "B-y, A-x" or "(A, x), (B, y)", into the partner of each proposer. */
function partnersIn(
  text: string,
  proposers: readonly string[],
  receivers: readonly string[],
  isReceiverFirst = false,
): string | undefined {
  const words = text.split(/[ ,;()[\]{}<>→↔-]+/).filter(Boolean);
  // A list that is no longer than this is one of partners, even where both sides are numbered.
  if (words.length <= proposers.length || words.length % 2 === 1) return undefined;
  if (isReceiverFirst) words.reverse();
  const partners = new Map<string, string>();
  for (let place = 0; place < words.length; place += 2) {
    const [proposer, receiver] = [at(words, place), at(words, place + 1)];
    if (!proposers.includes(proposer) || !receivers.includes(receiver) || partners.has(proposer))
      return undefined;
    partners.set(proposer, receiver);
  }
  return proposers.map((name) => partners.get(name) ?? NO_NAME).join('; ');
}

function listsFigure(title: string, who: string, side: Side): Figure {
  const longest = Math.max(1, ...[...side.values()].map(({ length }) => length));
  const headings = [
    who,
    ...times(longest, (place) => ['1st', '2nd', '3rd'][place] ?? `${place + 1}th`),
  ];
  const rows = [...side].map(([name, list]) => [
    name,
    ...times(longest, (place) => list[place] ?? ''),
  ]);
  return { type: 'table', title, headings, rows };
}

export function page({ proposers, receivers, tieBreak }: Problem): SheetText<Row> {
  const isShort = (side: Side, others: Side): boolean =>
    [...side.values()].some(({ length }) => length < others.size);
  const isIncomplete = isShort(proposers, receivers) || isShort(receivers, proposers);
  const unused = (names: readonly string[]): string =>
    names.find((name) => !proposers.has(name) && !receivers.has(name)) ?? 'Someone';
  const [proposer, receiver] = [unused(['X', 'P', 'Max']), unused(['y', 'r', 'Kim'])];
  return {
    prompt:
      'Find a stable matching with the Gale-Shapley algorithm. Each list goes from the most liked to the least liked.',
    steps: [
      'Take a free proposer. They propose to the first receiver on their list whom they have not asked yet.',
      'A free receiver accepts. A receiver with a partner keeps the one whom they like more, and the other is free.',
      'Repeat until no free proposer has anyone left to ask.',
      'For each proposal write one row: the proposer, the receiver, and whether the receiver accepts.',
      'Then give the final partner of each proposer.',
    ],
    conventions: [
      tieBreak === 'any'
        ? 'If several proposers are free, any one of them may go next.'
        : 'If several proposers are free, the first in the alphabet goes next.',
      about(
        'accepted',
        'Make one proposal at a time. Write yes if it is accepted at that moment, even if the receiver changes later.',
      ),
      about('dropped', `Write ${NO_NAME} if nobody is dropped.`),
      ...(isIncomplete ? ['A receiver refuses anyone who is not on their list.'] : []),
      ...(isIncomplete || proposers.size > receivers.size
        ? [about('matching', `Write ${NO_NAME} for a proposer who ends alone.`)]
        : []),
    ],
    example: {
      given: `The row in which ${proposer} proposes to ${receiver}, who is free`,
      row: { proposer, receiver, accepted: true, dropped: NO_NAME },
    },
    figures: [
      listsFigure("The proposers' lists", 'Proposer', proposers),
      listsFigure("The receivers' lists", 'Receiver', receivers),
    ],
    rows: null,
    blankRows: 2 * proposers.size,
  };
}
