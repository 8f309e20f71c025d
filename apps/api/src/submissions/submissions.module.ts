import { Module } from '@nestjs/common';
import { GradingModule } from '#grading';
import { HandInController } from './hand-in.controller.js';
import { SubmissionsController } from './submissions.controller.js';

@Module({ imports: [GradingModule], controllers: [HandInController, SubmissionsController] })
export class SubmissionsApiModule {}
