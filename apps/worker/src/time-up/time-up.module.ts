import { Module } from '@nestjs/common';
import { GradingModule } from '#grading';
import { TimeUpProcessor } from './time-up.processor.js';

@Module({ imports: [GradingModule], providers: [TimeUpProcessor] })
export class TimeUpWorkerModule {}
