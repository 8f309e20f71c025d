import { Module } from '@nestjs/common';
import { LtiJobsModule } from '#lms';
import { LtiProcessor } from './lti.processor.js';

@Module({ imports: [LtiJobsModule], providers: [LtiProcessor] })
export class LtiWorkerModule {}
