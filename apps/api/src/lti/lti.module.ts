import { Module } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import { LtiToolModule } from '#lms';
import { AssignmentsController } from './assignments.controller.js';
import { ChoicesController } from './choices.controller.js';
import { DatesController } from './dates.controller.js';
import { showErrorsAsPages } from './error-pages.js';
import { LaunchController } from './launch.controller.js';
import { PlatformsController } from './platforms.controller.js';
import { SectionsController } from './sections.controller.js';
import { ToolController } from './tool.controller.js';

@Module({
  imports: [LtiToolModule],
  controllers: [
    PlatformsController,
    SectionsController,
    AssignmentsController,
    DatesController,
    ToolController,
    LaunchController,
    ChoicesController,
  ],
})
export class LtiApiModule {
  constructor({ httpAdapter }: HttpAdapterHost) {
    showErrorsAsPages(httpAdapter.getInstance());
  }
}
