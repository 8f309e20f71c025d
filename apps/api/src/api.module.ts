import { Module } from '@nestjs/common';
import { APP_FILTER, APP_GUARD, APP_PIPE } from '@nestjs/core';
import { AccountsModule } from '#accounts';
import { CoursesModule } from '#courses';
import { GradingModule } from '#grading';
import { AccessGuard } from './access/access.guard.js';
import { AccountsApiModule } from './accounts/accounts.module.js';
import { CoursesApiModule } from './courses/courses.module.js';
import { DemoApiModule } from './demo/demo.module.js';
import { GradesApiModule } from './grades/grades.module.js';
import { HealthApiModule } from './health/health.module.js';
import { ProblemDetailsFilter } from './http/problem-details.js';
import { ValidationPipe } from './http/validation.pipe.js';
import { LtiApiModule } from './lti/lti.module.js';
import { PicturesApiModule } from './pictures/pictures.module.js';
import { PrivacyApiModule } from './privacy/privacy.module.js';
import { ProblemSetsApiModule } from './problem-sets/problem-sets.module.js';
import { ReportsApiModule } from './reports/reports.module.js';
import { RosterApiModule } from './roster/roster.module.js';
import { SignInApiModule } from './sign-in/sign-in.module.js';
import { SubmissionsApiModule } from './submissions/submissions.module.js';
import { VariantsApiModule } from './variants/variants.module.js';
import { WebhooksApiModule } from './webhooks/webhooks.module.js';

@Module({
  imports: [
    // The access guard needs services from these three.
    AccountsModule,
    CoursesModule,
    GradingModule,
    // One module for each feature. The API reference lists their routes in this order.
    AccountsApiModule,
    SignInApiModule,
    CoursesApiModule,
    ProblemSetsApiModule,
    VariantsApiModule,
    SubmissionsApiModule,
    GradesApiModule,
    DemoApiModule,
    HealthApiModule,
    RosterApiModule,
    ReportsApiModule,
    PicturesApiModule,
    PrivacyApiModule,
    WebhooksApiModule,
    LtiApiModule,
  ],
  providers: [
    { provide: APP_GUARD, useClass: AccessGuard },
    { provide: APP_PIPE, useClass: ValidationPipe },
    { provide: APP_FILTER, useClass: ProblemDetailsFilter },
  ],
})
export class ApiModule {}
