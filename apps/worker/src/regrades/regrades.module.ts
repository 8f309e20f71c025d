import { Module } from '@nestjs/common';
import { GradingModule } from '#grading';
import { RegradeProcessor } from './regrade.processor.js';

@Module({ imports: [GradingModule], providers: [RegradeProcessor] })
export class RegradesWorkerModule {}
