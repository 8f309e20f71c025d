import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { CoursesModule } from '#courses';
import { GradingModule } from '#grading';
import { NEST_OPTIONS, type Platform, PlatformModule, type Teardown } from '#platform';
import { PublishProcessor } from './publish.processor.js';
import { RegradeProcessor } from './regrade.processor.js';

@Module({
  imports: [CoursesModule, GradingModule],
  providers: [PublishProcessor, RegradeProcessor],
})
class WorkerModule {}

export async function startWorker(platform: Platform, teardown: Teardown): Promise<void> {
  const root = { module: WorkerModule, imports: [PlatformModule.using(platform)] };
  const app = await NestFactory.createApplicationContext(root, NEST_OPTIONS);
  teardown.add('the worker', () => app.close());
}
