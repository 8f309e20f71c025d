export { deleteWork } from './delete-work.js';
export { ErasureService } from './erasure.service.js';
export { MemberExportService } from './member-export.service.js';
export * from './privacy.schemas.js';
