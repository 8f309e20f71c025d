import { Module } from '@nestjs/common';
import { LtiServicesModule } from '#lms';
import { LtiProcessor } from './lti.processor.js';

@Module({ imports: [LtiServicesModule], providers: [LtiProcessor] })
export class LtiWorkerModule {}
