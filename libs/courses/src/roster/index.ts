export { RosterService, refuseFile } from './roster.service.js';
export * from './roster.schemas.js';
export { MATCH_SCORES, type MatchedScores } from './match-scores.work.js';
export { loadRoster } from './roster.store.js';
