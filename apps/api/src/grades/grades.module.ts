import { Module } from '@nestjs/common';
import { CoursesModule } from '#courses';
import { GradingModule } from '#grading';
import { AdjustmentsController } from './adjustments.controller.js';
import { GradebookController } from './gradebook.controller.js';
import { PaperController } from './paper.controller.js';
import { RegradesController } from './regrades.controller.js';
import { ScoreImportController } from './score-import.controller.js';

@Module({
  imports: [CoursesModule, GradingModule],
  controllers: [
    GradebookController,
    AdjustmentsController,
    PaperController,
    RegradesController,
    ScoreImportController,
  ],
})
export class GradesApiModule {}
