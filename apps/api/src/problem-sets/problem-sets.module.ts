import { Module } from '@nestjs/common';
import { CoursesModule } from '#courses';
import { GradingModule } from '#grading';
import { CatalogueController } from './catalogue.controller.js';
import { ClocksController } from './clocks.controller.js';
import { CorrectionsController } from './corrections.controller.js';
import { ExtensionsController } from './extensions.controller.js';
import { ProblemSetsController } from './problem-sets.controller.js';
import { SamplesController } from './samples.controller.js';
import { SectionDatesController } from './section-dates.controller.js';
import { SetFilesController } from './set-files.controller.js';

@Module({
  imports: [CoursesModule, GradingModule],
  controllers: [
    CatalogueController,
    ProblemSetsController,
    CorrectionsController,
    SamplesController,
    SetFilesController,
    ExtensionsController,
    SectionDatesController,
    ClocksController,
  ],
})
export class ProblemSetsApiModule {}
