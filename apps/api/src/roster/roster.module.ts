import { Module } from '@nestjs/common';
import { AccountsModule } from '#accounts';
import { CoursesModule, RosterService } from '#courses';
import { RosterController } from './roster.controller.js';

@Module({
  imports: [AccountsModule, CoursesModule],
  controllers: [RosterController],
  providers: [RosterService],
})
export class RosterModule {}
