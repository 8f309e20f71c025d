import { BullModule } from '@nestjs/bullmq';
import { Module } from '@nestjs/common';
import { AccountsModule } from '#accounts';
import { CoursesModule } from '#courses';
import { ExcuseService } from './adjustments/excuse.service.js';
import { OverrideService } from './adjustments/override.service.js';
import { ReviewService } from './adjustments/review.service.js';
import { EntryService } from './entries/entry.service.js';
import { GradebookService } from './gradebook/gradebook.service.js';
import { WorkService } from './gradebook/work.service.js';
import { ExampleService } from './help/example.service.js';
import { HelpService } from './help/help.service.js';
import { ErasureService } from './privacy/erasure.service.js';
import { MemberExportService } from './privacy/member-export.service.js';
import { REGRADE_QUEUE, RegradeQueue } from './regrades/regrade-queue.js';
import { RegradeRunner } from './regrades/regrade-runner.js';
import { RegradeService } from './regrades/regrade.service.js';
import { InsightsService } from './reports/insights/insights.service.js';
import { SharingService } from './reports/sharing/sharing.service.js';
import { ScoreImportService } from './score-import/score-import.service.js';
import { GradedWriter } from './submissions/graded-writer.js';
import { HandInService } from './submissions/hand-in.service.js';
import { OldProblemWriter } from './submissions/old-problem-writer.js';
import { NewNumbersWriter } from './submissions/new-numbers-writer.js';
import { ReadingService } from './submissions/reading.service.js';
import { SubmissionService } from './submissions/submission.service.js';
import { SubmissionStore } from './submissions/submission.store.js';
import { UnscoredService } from './submissions/unscored.service.js';
import { TIME_UP_QUEUE, TimeUpQueue } from './time-up/time-up-queue.js';
import { TimeUpService } from './time-up/time-up.service.js';

const services = [
  EntryService,
  ErasureService,
  ExampleService,
  ExcuseService,
  GradebookService,
  HandInService,
  HelpService,
  InsightsService,
  MemberExportService,
  OverrideService,
  ReadingService,
  RegradeRunner,
  RegradeService,
  ReviewService,
  ScoreImportService,
  SharingService,
  SubmissionService,
  TimeUpService,
  UnscoredService,
  WorkService,
];

@Module({
  imports: [
    AccountsModule,
    CoursesModule,
    BullModule.registerQueue({ name: REGRADE_QUEUE }, { name: TIME_UP_QUEUE }),
  ],
  providers: [
    ...services,
    GradedWriter,
    NewNumbersWriter,
    OldProblemWriter,
    RegradeQueue,
    SubmissionStore,
    TimeUpQueue,
  ],
  exports: services,
})
export class GradingModule {}
