import Sequencer from '@jest/test-sequencer';

const isLong = ({ path }) => /[\\/](faults|contract)[\\/]|\.simulation\./.test(path);

/**
 * A run ends soonest when its longest specs start first. In a fresh clone Jest guesses those from
 * the sizes of their files, which would put these last: they are short and take longest.
 */
export default class LongestFirstSequencer extends Sequencer {
  sort(specs) {
    return super.sort(specs).toSorted((a, b) => isLong(b) - isLong(a));
  }
}
