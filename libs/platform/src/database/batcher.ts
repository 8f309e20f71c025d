const MAX_BATCH = 64;
/** One query can run while another waits for a lock or the disk. */
const LANES = 2;

interface Waiting<Input, Output> {
  input: Input;
  resolve: (output: Output | undefined) => void;
  reject: (error: unknown) => void;
}

/**
 * Lets simultaneous requests share one query, since a round trip costs more than a row. A lone
 * request waits only for the event loop's next turn. Those that come while the lanes are busy are gathered.
 */
export class Batcher<Input, Output> {
  private readonly waiting: Waiting<Input, Output>[] = [];
  private running = 0;
  private isStarting = false;

  /** Each row of `query` says by `place` which input it answers, counting from 1. */
  constructor(
    private readonly query: (inputs: Input[]) => Promise<(Output & { place: number })[]>,
  ) {}

  /** Undefined if no row answers it. */
  ask(input: Input): Promise<Output | undefined> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ input, resolve, reject });
      if (this.isStarting || this.running === LANES) return;
      this.isStarting = true;
      setImmediate(() => void this.drain());
    });
  }

  private async drain(): Promise<void> {
    this.isStarting = false;
    this.running++;
    while (this.waiting.length > 0) {
      const batch = this.waiting.splice(0, MAX_BATCH);
      try {
        const rows = await this.query(batch.map(({ input }) => input));
        const byPlace = new Map(rows.map((row) => [row.place, row]));
        for (const [index, { resolve }] of batch.entries()) resolve(byPlace.get(index + 1));
      } catch (error) {
        for (const { reject } of batch) reject(error);
      }
    }
    this.running--;
  }
}
