export { type LmsCode, lmsCodeSchema } from './codes.js';
export { AssignmentService } from './course/assignment.service.js';
export * from './course/connection.schemas.js';
export { ResolveService } from './course/resolve.service.js';
export { SectionService } from './course/section.service.js';
export * from './dates/lms-dates.service.js';
export * from './keys/tool-keys.service.js';
export { LaunchService } from './launch/launch.service.js';
export * from './launch/login.service.js';
export type * from './launch/launch-result.js';
export * from './launch/set-up.service.js';
export * from './launch/tickets.js';
export * from './lti.modules.js';
export { LTI_QUEUE, type LtiJob } from './passback/lti-queue.js';
export { LtiRunner } from './passback/lti-runner.js';
export * from './platforms/platform.schemas.js';
export { PlatformService } from './platforms/platform.service.js';
export * from './platforms/registration.service.js';
export {
  type Tool,
  canvasConfiguration,
  describeTool,
  toolSchema,
} from './platforms/tool-configuration.js';
export * from './roster/lookalike.service.js';
