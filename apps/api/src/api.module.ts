import { Module } from '@nestjs/common';
import { APP_FILTER, APP_GUARD, APP_PIPE } from '@nestjs/core';
import { AccountsModule } from '#accounts';
import { CoursesModule } from '#courses';
import { DemoModule } from '#demo';
import { GradingModule } from '#grading';
import { AccessGuard } from './access/access.guard.js';
import { AccountsController } from './controllers/accounts.controller.js';
import { AdjustmentsController } from './controllers/adjustments.controller.js';
import { CatalogueController } from './controllers/catalogue.controller.js';
import { CoursesController } from './controllers/courses.controller.js';
import { DemoController } from './controllers/demo.controller.js';
import { DraftsController } from './controllers/drafts.controller.js';
import { ExtensionsController } from './controllers/extensions.controller.js';
import { GradebookController } from './controllers/gradebook.controller.js';
import { HandInController } from './controllers/hand-in.controller.js';
import { LinksController } from './controllers/links.controller.js';
import { MeController } from './controllers/me.controller.js';
import { MembersController } from './controllers/members.controller.js';
import { PicturesController } from './controllers/pictures.controller.js';
import { PrivacyController } from './controllers/privacy.controller.js';
import { ProblemSetsController } from './controllers/problem-sets.controller.js';
import { RegradesController } from './controllers/regrades.controller.js';
import { ReportsController } from './controllers/reports.controller.js';
import { RosterController } from './controllers/roster.controller.js';
import { SamplesController } from './controllers/samples.controller.js';
import { ServiceController } from './controllers/service.controller.js';
import { SessionController } from './controllers/session.controller.js';
import { SetFilesController } from './controllers/set-files.controller.js';
import { SubmissionsController } from './controllers/submissions.controller.js';
import { VariantsController } from './controllers/variants.controller.js';
import { ProblemDetailsFilter } from './http/problem-details.js';
import { ValidationPipe } from './http/validation.pipe.js';
import { LtiModule } from './lti/lti.module.js';
import { WebhooksModule } from './webhooks/webhooks.module.js';

@Module({
  imports: [AccountsModule, CoursesModule, GradingModule, DemoModule, WebhooksModule, LtiModule],
  controllers: [
    SessionController,
    MeController,
    AccountsController,
    CoursesController,
    MembersController,
    LinksController,
    CatalogueController,
    ProblemSetsController,
    SamplesController,
    SetFilesController,
    ExtensionsController,
    VariantsController,
    DraftsController,
    HandInController,
    SubmissionsController,
    GradebookController,
    AdjustmentsController,
    RegradesController,
    DemoController,
    ServiceController,
    RosterController,
    ReportsController,
    PicturesController,
    PrivacyController,
  ],
  providers: [
    { provide: APP_GUARD, useClass: AccessGuard },
    { provide: APP_PIPE, useClass: ValidationPipe },
    { provide: APP_FILTER, useClass: ProblemDetailsFilter },
  ],
})
export class ApiModule {}
