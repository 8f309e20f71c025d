import { Module } from '@nestjs/common';
import { AccountsModule } from '#accounts';
import { CoursesModule } from '#courses';
import { CoursesController } from './courses.controller.js';
import { LinksController } from './links.controller.js';
import { MembersController } from './members.controller.js';
import { NextTermController } from './next-term.controller.js';

@Module({
  imports: [AccountsModule, CoursesModule],
  controllers: [CoursesController, MembersController, LinksController, NextTermController],
})
export class CoursesApiModule {}
