import { changeBetween, exchanged, type Ranked, type Schedule, type Timeline } from './timeline.js';

export interface Exchange {
  out: Ranked;
  in: Ranked;
}

/** A schedule as the student has it. After a mistake it may hold a clash, or have another size. */
export class State {
  /** The activity that has to go next. */
  readonly due: Ranked | undefined;
  private knownStepsLeft?: number;

  constructor(
    readonly timeline: Timeline,
    readonly schedule: Schedule,
    /** Activities that a mistake put in or went past. The student may treat them as greedy. */
    private readonly settled: ReadonlySet<Ranked> = new Set(),
    /** The rank of the last activity brought in. Those up to it have had their turn. */
    readonly turn = -1,
  ) {
    this.due = timeline.firstNonGreedy(schedule, settled);
  }

  get stepsLeft(): number {
    if (this.knownStepsLeft !== undefined) return this.knownStepsLeft;
    let steps = 0;
    let before: Ranked | undefined;
    for (const activity of this.schedule) {
      const mustGo = this.timeline.isBeaten(activity, before) && !this.settled.has(activity);
      before = mustGo ? this.timeline.greedyAfter(before) : activity;
      if (mustGo) steps++;
    }
    return (this.knownStepsLeft = steps);
  }

  before(activity: Ranked): Ranked | undefined {
    return this.schedule[this.schedule.indexOf(activity) - 1];
  }

  /** The exchanges that put a greedy choice in the place of `out`, which may itself be one. */
  greedyFor(out: Ranked): Exchange[] {
    const choices = this.timeline.greedyChoicesAfter(this.before(out));
    const free = choices.filter((choice) => choice === out || !this.schedule.includes(choice));
    return free.map((choice) => ({ out, in: choice }));
  }

  /** An earlier mistake may be put right, and a greedy activity may have a row in its turn. */
  mayTakeOut(activity: Ranked): boolean {
    if (activity === this.timeline.firstNonGreedy(this.schedule)) return true;
    const isInTurn = this.turn < activity.rank && activity.rank <= (this.due ?? activity).rank;
    return activity === this.due || (isInTurn && this.schedule.includes(activity));
  }

  after(
    { out, in: entering }: Exchange,
    schedule = exchanged(this.schedule, out, entering),
  ): State {
    const { added } = changeBetween(this.schedule, schedule);
    const strays = [...added, entering].filter((activity) =>
      this.timeline.isBeaten(activity, schedule[schedule.indexOf(activity) - 1]),
    );
    const settled = strays.length > 0 ? new Set([...this.settled, ...strays]) : this.settled;
    return new State(this.timeline, schedule, settled, entering.rank);
  }

  /** The student goes past the activity that is due. */
  passing(): State {
    const { timeline, schedule, settled, due, turn } = this;
    return due ? new State(timeline, schedule, new Set(settled).add(due), turn) : this;
  }
}
