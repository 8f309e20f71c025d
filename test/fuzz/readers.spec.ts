import { expect, test } from '@jest/globals';
import { seededRandom } from '#engine';
import { readers, spoiler, tryReading } from './readers.js';

const RUNS = Number(process.env.FUZZ_RUNS ?? 150);

test.each(readers.map((reader) => [reader.name, reader]))(
  '%s is read or refused, however it is spoiled',
  async (name, reader) => {
    expect(await tryReading(reader, reader.clean)).toBe(true);
    const random = seededRandom(name);
    for (let run = 0; run < RUNS; run++) {
      let text = reader.clean;
      for (let changes = random.between(1, 4); changes > 0; changes--) {
        text = spoiler(text, random).spoil(random.pick([0, 1, 1, 1, 5, 200]));
      }
      await tryReading(reader, text);
    }
  },
);
