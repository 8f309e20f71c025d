export * from './exports/export.schemas.js';
export * from './insights/insights.schemas.js';
export { InsightsService } from './insights/insights.service.js';
export * from './sharing/sharing.schemas.js';
export { SharingService } from './sharing/sharing.service.js';
