import { Module } from '@nestjs/common';
import { CoursesModule } from '#courses';
import { GradingModule } from '#grading';
import { AdjustmentsController } from './adjustments.controller.js';
import { GradebookController } from './gradebook.controller.js';
import { RegradesController } from './regrades.controller.js';

@Module({
  imports: [CoursesModule, GradingModule],
  controllers: [GradebookController, AdjustmentsController, RegradesController],
})
export class GradesApiModule {}
