const MAX_BATCH = 64;
/** With two, one query can run while the other waits for a lock or for the disk. */
const MAX_CONCURRENT_QUERIES = 2;

interface PendingRequest<Input, Output> {
  input: Input;
  resolve: (output: Output | undefined) => void;
  reject: (error: unknown) => void;
}

/**
 * Combines simultaneous requests into one query, because a round trip to the database costs more
 * than an extra row does. A single request waits only for the next turn of the event loop. Requests
 * that arrive while queries are running are collected into the next batch.
 */
export class Batcher<Input, Output> {
  private readonly waiting: PendingRequest<Input, Output>[] = [];
  private running = 0;
  private isStarting = false;

  /**
   * Each row that `query` returns must say in `place` which input it belongs to, counting from 1.
   */
  constructor(
    private readonly query: (inputs: Input[]) => Promise<(Output & { place: number })[]>,
  ) {}

  /** Returns the row for this input, or undefined if the query gave none for it. */
  load(input: Input): Promise<Output | undefined> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ input, resolve, reject });
      if (this.isStarting || this.running === MAX_CONCURRENT_QUERIES) return;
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
