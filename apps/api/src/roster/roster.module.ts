import { Module } from '@nestjs/common';
import { CoursesModule } from '#courses';
import { RosterController } from './roster.controller.js';

@Module({ imports: [CoursesModule], controllers: [RosterController] })
export class RosterApiModule {}
