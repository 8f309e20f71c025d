import { BullModule } from '@nestjs/bullmq';
import { Module } from '@nestjs/common';
import { AccountsModule } from '#accounts';
import { CoursesModule } from '#courses';
import { AssignmentService } from './course/assignment.service.js';
import { ResolveService } from './course/resolve.service.js';
import { SectionService } from './course/section.service.js';
import { LmsDatesService } from './dates/lms-dates.service.js';
import { PlatformKeys } from './keys/platform-keys.js';
import { ToolKeysService } from './keys/tool-keys.service.js';
import { DeepLinker } from './launch/deep-linker.js';
import { LaunchService } from './launch/launch.service.js';
import { LoginService } from './launch/login.service.js';
import { SetUpService } from './launch/set-up.service.js';
import { Tickets } from './launch/tickets.js';
import { GradeColumns } from './passback/grade-columns.js';
import { LineItems } from './passback/line-items.js';
import { LTI_QUEUE, LtiQueue } from './passback/lti-queue.js';
import { LtiRunner } from './passback/lti-runner.js';
import { Reconciler } from './passback/reconciler.js';
import { ScoreSender } from './passback/score-sender.js';
import { PlatformService } from './platforms/platform.service.js';
import { RegistrationService } from './platforms/registration.service.js';
import { LookalikeService } from './roster/lookalike.service.js';
import { RosterReader } from './roster/roster-reader.js';
import { RosterSync } from './roster/roster-sync.js';
import { StaffCheck } from './roster/staff-check.js';
import { AccessTokens } from './services/access-tokens.js';
import { ServiceClient } from './services/service-client.js';

const services = [
  AssignmentService,
  ResolveService,
  SectionService,
  LmsDatesService,
  LookalikeService,
  LaunchService,
  LoginService,
  SetUpService,
  Tickets,
  PlatformService,
  RegistrationService,
  ToolKeysService,
];

const rosterReading = [StaffCheck, RosterReader, ServiceClient, AccessTokens];

/** The API's side of LTI: registration, launches, and the pages for staff. */
@Module({
  imports: [AccountsModule, CoursesModule],
  providers: [...services, ...rosterReading, DeepLinker, PlatformKeys],
  exports: services,
})
export class LtiToolModule {}

/** The worker's side of LTI: sending grades to an LMS and reading its rosters. */
@Module({
  imports: [AccountsModule, BullModule.registerQueue({ name: LTI_QUEUE })],
  providers: [
    LtiRunner,
    LtiQueue,
    ScoreSender,
    Reconciler,
    GradeColumns,
    LineItems,
    RosterSync,
    ...rosterReading,
    ToolKeysService,
  ],
  exports: [LtiRunner],
})
export class LtiJobsModule {}
