import { Module } from '@nestjs/common';
import { CoursesModule } from '#courses';
import { PublishProcessor } from './publish.processor.js';

@Module({ imports: [CoursesModule], providers: [PublishProcessor] })
export class PublishingWorkerModule {}
