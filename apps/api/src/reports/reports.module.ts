import { Module } from '@nestjs/common';
import { GradingModule } from '#grading';
import { ReportsController } from './reports.controller.js';

@Module({ imports: [GradingModule], controllers: [ReportsController] })
export class ReportsApiModule {}
