import { BullModule } from '@nestjs/bullmq';
import { Module } from '@nestjs/common';
import { AccountsModule } from '#accounts';
import { CorrectionRunner } from './corrections/correction-runner.js';
import { CorrectionService } from './corrections/correction.service.js';
import { CourseService } from './course.service.js';
import { MemberService } from './members/member.service.js';
import { ArchiveService } from './next-term/archive.service.js';
import { CourseCopyService } from './next-term/course-copy.service.js';
import { ProblemSetService } from './problem-sets/problem-set.service.js';
import { SampleService } from './problem-sets/sample.service.js';
import { SetFileService } from './problem-sets/set-file.service.js';
import { PUBLISH_QUEUE, PublishQueue } from './publishing/publish-queue.js';
import { PublishRunner } from './publishing/publish-runner.js';
import { PublishingService } from './publishing/publishing.service.js';
import { ReleaseService } from './publishing/release.service.js';
import { RosterService } from './roster/roster.service.js';
import { ClockService } from './terms/clock.service.js';
import { ExtensionService } from './terms/extension.service.js';
import { GroupExtensionService } from './terms/group-extension.service.js';
import { SectionDatesService } from './terms/section-dates.service.js';
import { DraftService } from './variants/draft.service.js';
import { VariantService } from './variants/variant.service.js';

const services = [
  ArchiveService,
  ClockService,
  CorrectionRunner,
  CorrectionService,
  CourseCopyService,
  CourseService,
  DraftService,
  ExtensionService,
  GroupExtensionService,
  MemberService,
  ProblemSetService,
  PublishRunner,
  PublishingService,
  ReleaseService,
  RosterService,
  SampleService,
  SectionDatesService,
  SetFileService,
  VariantService,
];

@Module({
  imports: [AccountsModule, BullModule.registerQueue({ name: PUBLISH_QUEUE })],
  providers: [...services, PublishQueue],
  exports: services,
})
export class CoursesModule {}
