import pg from 'pg';
import { log } from '../monitoring/log.js';

const BEAT_MS = 1_000;
const LATE_BEAT_MS = 1.5 * BEAT_MS;
const SILENT_BEATS = 8;
const KEEP_ALIVE = { keepAlive: true, keepAliveInitialDelayMillis: 10_000 };

/**
 * Notices a database that hangs, or whose machine is gone, and fails all that waits for it.
 * A time limit on queries could not tell that from long work or a wait for a lock.
 */
export class Heartbeat {
  /** For pools. Its connections are cut when the database falls silent, and refused while it is. */
  readonly Client: typeof pg.Client;
  private readonly clients = new Set<pg.Client>();
  private readonly timer = setInterval(() => this.beat(), BEAT_MS).unref();
  private own?: pg.Client;
  /** Unset unless an answer is awaited. */
  private beatsWaited?: number;
  private lastBeat = 0;
  private isSilent = false;

  constructor(private readonly url: string) {
    this.Client = watchedClient((client) => {
      this.clients.add(client);
      client.connection.stream.once('close', () => this.clients.delete(client));
      if (this.isSilent) process.nextTick(cut, client);
    });
  }

  /** Call it after the pools have ended. */
  stop(): void {
    clearInterval(this.timer);
    void this.own?.end();
    // A pool ends before its sockets do, and would report Postgres's own stop as a lost connection.
    for (const { connection } of this.clients) connection.stream.destroy();
  }

  private beat(): void {
    const isLate = performance.now() - this.lastBeat > LATE_BEAT_MS;
    this.lastBeat = performance.now();
    if (this.beatsWaited === undefined) return void this.ask();
    // A late beat means that this process was busy, which is not to be blamed on Postgres.
    if (isLate || ++this.beatsWaited < SILENT_BEATS) return;
    if (!this.isSilent) log.warn({ source: Heartbeat.name }, 'The database has stopped answering.');
    this.isSilent = true;
    for (const client of [...this.clients, this.own]) if (client) cut(client);
  }

  private async ask(): Promise<void> {
    this.beatsWaited = 0;
    try {
      if (!this.own) {
        this.own = new pg.Client(this.url).on('error', () => undefined);
        await this.own.connect();
      }
      await this.own.query('SELECT 1');
    } catch {
      if (this.own) cut(this.own);
      this.own = undefined;
    }
    // A refusal is an answer too: requests will get theirs as quickly.
    this.isSilent = this.beatsWaited >= SILENT_BEATS;
    this.beatsWaited = undefined;
  }
}

/** `isUnavailable` knows this wording, which is also the driver's. */
function cut(client: pg.Client): void {
  client.connection.stream.destroy(new Error('Connection terminated: the database is silent'));
}

function watchedClient(onCreated: (client: pg.Client) => void): typeof pg.Client {
  return class extends pg.Client {
    constructor(config?: string | pg.ClientConfig) {
      super({
        ...KEEP_ALIVE,
        ...(typeof config === 'string' ? { connectionString: config } : config),
      });
      onCreated(this);
    }

    /**
     * At times a connection is held with no listener for its errors, and losing the database just
     * then would end the process. The next query on that connection fails anyway.
     */
    override emit(event: string | symbol, ...details: unknown[]): boolean {
      if (event === 'error' && this.listenerCount(event) === 0) return false;
      return super.emit(event, ...details);
    }
  };
}
