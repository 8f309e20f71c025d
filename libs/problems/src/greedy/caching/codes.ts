import { type Codes, decision, slip, slipOrGuess } from '#engine';

export const codes: Codes = {
  'not-furthest': decision('Evicted a page that is wanted sooner than another'),
  'least-recently-used': decision('Evicted the page that was used longest ago'),
  'first-in-first-out': decision('Evicted the page that came in first'),
  'last-use-for-next': decision('Went by the last request for a page, not the next'),
  'fewest-requests-left': decision('Evicted the page with the fewest requests to come'),
  'evicted-on-hit': decision('Evicted a page on a hit'),
  'evicted-with-room': decision('Evicted a page while the cache had room'),
  'no-eviction': decision('Evicted nothing on a miss with a full cache'),
  'eviction-not-named': slip('Took a page out of the cache without naming it'),
  'wrong-page': slipOrGuess('Named another page than the one that left the cache'),
  'wrong-cache': slipOrGuess('Listed the cache wrongly'),
  'cold-misses-left-out': slip('Counted only the misses with an eviction'),
  'wrong-misses': slip('Counted the misses wrongly'),
};
