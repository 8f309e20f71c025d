import { Module } from '@nestjs/common';
import { AccountsModule } from '#accounts';
import { CoursesModule } from '#courses';
import { ErasureService, GradingModule, MemberExportService } from '#grading';
import { PrivacyController } from './privacy.controller.js';

@Module({
  imports: [AccountsModule, CoursesModule, GradingModule],
  controllers: [PrivacyController],
  providers: [ErasureService, MemberExportService],
})
export class PrivacyModule {}
