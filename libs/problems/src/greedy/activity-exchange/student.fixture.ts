import { withNames } from '../../common/activities.fixture.js';

export const inTimeOrder = (activities) =>
  activities.toSorted((a, b) => a.finish - b.finish || a.start - b.start);

export const namesOf = (activities) => activities.map(({ name }) => name);

export function givenSchedule(problem) {
  return inTimeOrder(withNames(problem).filter(({ name }) => problem.schedule.includes(name)));
}

/** What could stand at a place of the schedule, earliest finish first. */
export function candidatesAt(problem, schedule, place, touching = problem.touching) {
  const earlier = namesOf(schedule.slice(0, place));
  const free = schedule[place - 1]?.finish ?? -Infinity;
  return inTimeOrder(withNames(problem)).filter(
    ({ name, start }) =>
      !earlier.includes(name) && (touching === 'clash' ? start > free : start >= free),
  );
}

/**
 * Goes once through the schedule in plain numbers, as a student does. `habits` may change what is
 * picked (nothing, to overlook an exchange) or the schedule written, and later rows go on from that.
 */
export function workExchanges(problem, habits = {}) {
  const { pick = (candidates) => candidates[0], write = (schedule) => schedule } = habits;
  let schedule = givenSchedule(problem);
  const rows = [];
  let step = 0;
  for (let place = 0; place < schedule.length; place++) {
    const out = schedule[place];
    const candidates = candidatesAt(problem, schedule, place, habits.touching);
    if (!(candidates[0]?.finish < out.finish)) continue;
    const chosen = pick(candidates, step++, { out, schedule, place });
    if (!chosen) continue;
    schedule = write(schedule.with(place, chosen), step - 1, { out, place });
    rows.push({ out: out.name, in: chosen.name, schedule: namesOf(schedule) });
    place = schedule.indexOf(chosen);
  }
  return { rows, fields: { count: schedule.length } };
}
