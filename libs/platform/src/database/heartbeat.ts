import pg from 'pg';
import { log } from '../monitoring/log.js';
import { connectionConfig } from './connection.js';

const BEAT_MS = 1_000;
const LATE_BEAT_MS = 1.5 * BEAT_MS;
const MAX_UNANSWERED_BEATS = 8;
const KEEP_ALIVE = { keepAlive: true, keepAliveInitialDelayMillis: 10_000 };

/**
 * Pings the database every second, to notice when it hangs or its machine is gone, and then fails
 * every query that is waiting for it. A time limit on queries would not do, because it cannot tell
 * a dead database from a long query or a wait for a lock.
 */
export class Heartbeat {
  /**
   * The client class for pools to use. Its connections are closed when the database stops
   * answering, and new ones fail at once until it answers again.
   */
  readonly Client: typeof pg.Client;
  private readonly clients = new Set<pg.Client>();
  private readonly timer = setInterval(() => this.beat(), BEAT_MS).unref();
  private pingClient?: pg.Client;
  /** How many beats the current ping has waited. Unset while no ping is waiting. */
  private beatsWaited?: number;
  private lastBeat = 0;
  private isSilent = false;

  constructor(private readonly url: string) {
    this.Client = watchedClient((client) => {
      this.clients.add(client);
      client.connection.stream.once('close', () => this.clients.delete(client));
      if (this.isSilent) process.nextTick(destroyConnection, client);
    });
  }

  /** Call it after the pools have ended. */
  stop(): void {
    clearInterval(this.timer);
    void this.pingClient?.end();
    // A pool's `end` resolves before its sockets have closed. If they were still open when Postgres
    // stops, the pool would log that as a lost connection.
    for (const { connection } of this.clients) connection.stream.destroy();
  }

  private beat(): void {
    const isLate = performance.now() - this.lastBeat > LATE_BEAT_MS;
    this.lastBeat = performance.now();
    if (this.beatsWaited === undefined) return void this.ping();
    // A late beat means that this process was busy and may not have read the reply, so it does not
    // count against Postgres.
    if (isLate || ++this.beatsWaited < MAX_UNANSWERED_BEATS) return;
    if (!this.isSilent) log.warn({ source: Heartbeat.name }, 'The database has stopped answering.');
    this.isSilent = true;
    for (const client of [...this.clients, this.pingClient]) if (client) destroyConnection(client);
  }

  private async ping(): Promise<void> {
    this.beatsWaited = 0;
    try {
      if (!this.pingClient) {
        this.pingClient = new pg.Client(connectionConfig(this.url)).on('error', () => undefined);
        await this.pingClient.connect();
      }
      await this.pingClient.query('SELECT 1');
    } catch {
      if (this.pingClient) destroyConnection(this.pingClient);
      this.pingClient = undefined;
    }
    // A quick error also counts as an answer: requests will get the same error without hanging.
    this.isSilent = this.beatsWaited >= MAX_UNANSWERED_BEATS;
    this.beatsWaited = undefined;
  }
}

/** `isUnavailable` recognises "Connection terminated", which is also how the driver words it. */
function destroyConnection(client: pg.Client): void {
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
     * Drops an 'error' event that has no listener. A connection is sometimes held without one, and
     * losing the database at that moment would end the process. Nothing is hidden, because the next
     * query on that connection fails anyway.
     */
    override emit(event: string | symbol, ...details: unknown[]): boolean {
      if (event === 'error' && this.listenerCount(event) === 0) return false;
      return super.emit(event, ...details);
    }
  };
}
