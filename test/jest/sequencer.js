import Sequencer from '@jest/test-sequencer';

const isFaultSpec = ({ context }) => context.config.displayName.name === 'faults';

/**
 * A run ends soonest when its longest specs start first. In a fresh clone Jest guesses those from
 * the sizes of their files, which would put the fault specs last: they are short and take longest.
 */
export default class FaultsFirstSequencer extends Sequencer {
  sort(specs) {
    return super.sort(specs).toSorted((a, b) => isFaultSpec(b) - isFaultSpec(a));
  }
}
