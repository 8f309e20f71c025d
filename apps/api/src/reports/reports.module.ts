import { Module } from '@nestjs/common';
import { InsightsService, SharingService } from '#grading';
import { ReportsController } from './reports.controller.js';

@Module({ controllers: [ReportsController], providers: [InsightsService, SharingService] })
export class ReportsModule {}
