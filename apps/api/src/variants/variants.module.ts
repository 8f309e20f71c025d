import { Module } from '@nestjs/common';
import { CoursesModule } from '#courses';
import { GradingModule } from '#grading';
import { DraftsController } from './drafts.controller.js';
import { HelpController } from './help.controller.js';
import { VariantsController } from './variants.controller.js';

@Module({
  imports: [CoursesModule, GradingModule],
  controllers: [VariantsController, DraftsController, HelpController],
})
export class VariantsApiModule {}
