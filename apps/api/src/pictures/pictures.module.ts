import { Module } from '@nestjs/common';
import { CoursesModule } from '#courses';
import { PicturesController } from './pictures.controller.js';

@Module({ imports: [CoursesModule], controllers: [PicturesController] })
export class PicturesApiModule {}
