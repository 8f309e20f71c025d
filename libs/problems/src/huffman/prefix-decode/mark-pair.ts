import {
  at,
  BLANK,
  type CellMark,
  CORRECT,
  counted,
  type Marker,
  type Marks,
  type Work,
  wrong,
} from '#engine';
import { type Coded, findClash, reversedDigits, shownDigits } from '../../common/codewords.js';
import type { Code } from './code.js';
import type { Fields, Row } from './problem.js';

const PAIR_MISSED = wrong(
  'missed-clash',
  'A blank pair matches your yes. But in this code, one codeword is the start of another.',
);

/** The answer is a certificate: any pair that clashes is right. */
export function prefixFreeMarker(code: Code): Marker<Row, Fields> {
  const answerWith = (clash: readonly number[] | undefined): Work<Row, Fields> => ({
    rows: [],
    fields: { prefixFree: !clash, pair: clash?.map((index) => at(code.symbols, index)) },
  });
  return {
    mark: ({ fields }) => markPrefixFree(code, fields),
    wrongRules: () => [
      {
        code: 'suffix-not-prefix',
        description: 'compare the ends of the codewords',
        hint: 'A codeword may be the end of another codeword, but not its start.',
        showsOnce: true,
        work: () => answerWith(findClash(code.words.map(reversedDigits))),
        explains: ({ fields: { prefixFree, pair = [] } }) => {
          const ends = entriesNamed(code, pair).map(({ word }) => reversedDigits(word));
          return prefixFree === false && pair.length === 2 && findClash(ends) !== undefined;
        },
      },
    ],
    simulate: (student, random) => {
      if (student === 'knows-it') return answerWith(findClash(code.words));
      // Both fields are decisions, which leaves no room for a slip.
      if (student === 'one-slip') return undefined;
      const pair = random.distinct(2, 0, code.words.length - 1);
      if (student === 'guesses') return answerWith(random.pick([true, false]) ? pair : undefined);
      const isWrongPair = !findClash(pair.map((index) => at(code.words, index)));
      return isWrongPair && findClash(code.words) ? answerWith(pair) : undefined;
    },
  };
}

function markPrefixFree(code: Code, { prefixFree, pair }: Fields): Marks {
  const isPrefixFree = !findClash(code.words);
  const verdict =
    prefixFree === undefined
      ? BLANK
      : prefixFree === isPrefixFree
        ? CORRECT
        : misjudged(prefixFree);
  // No pair is right only beside a right yes, so neither silence nor a guess earns it.
  const noPair = prefixFree !== true ? BLANK : isPrefixFree ? CORRECT : PAIR_MISSED;
  return {
    rows: [],
    fields: { prefixFree: verdict, pair: pair?.length ? markPair(code, pair) : noPair },
  };
}

function misjudged(saidYes: boolean): CellMark {
  return saidYes
    ? wrong(
        'missed-clash',
        'Compare each codeword with the start of every other that is at least as long.',
      )
    : wrong(
        'false-clash',
        'No codeword is the start of another. Two codewords may begin with the same digits.',
      );
}

function markPair(code: Code, names: readonly string[]): CellMark {
  const named = entriesNamed(code, names.slice(0, 2)).sort((a, b) => a.word.length - b.word.length);
  const [short, long] = named;
  if (names.length !== 2) {
    return wrong(
      'not-a-pair',
      `A pair is two symbols, but you named ${counted(names.length, 'symbol')}.`,
    );
  }
  if (!short || !long) return wrong('not-a-pair', 'You named the same symbol twice.');
  if (long.word.startsWith(short.word)) return CORRECT;
  const [first, second] = named.map(({ symbol, word }) => `${symbol} = ${shownDigits(word)}`);
  if (!long.word.includes(short.word)) {
    return wrong('wrong-pair', `Neither of ${first} and ${second} is the start of the other.`);
  }
  const where = long.word.endsWith(short.word) ? 'at the end of' : 'inside';
  return wrong('suffix-not-prefix', `${first} is ${where} ${second}, but only its start matters.`);
}

/** Each name is a symbol, or else a codeword, which two symbols may share. */
function entriesNamed({ entries, symbols }: Code, names: readonly string[]): Coded[] {
  const found = new Set(entries.filter(({ symbol }) => names.includes(symbol)));
  for (const name of names.filter((other) => !symbols.includes(other))) {
    const entry = entries.find((other) => other.word === name && !found.has(other));
    if (entry) found.add(entry);
  }
  return [...found];
}
