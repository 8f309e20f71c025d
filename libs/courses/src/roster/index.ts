export { RosterService } from './roster.service.js';
export * from './roster.schemas.js';
