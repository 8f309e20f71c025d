import { Module } from '@nestjs/common';
import { DemoModule } from '#demo';
import { DemoController } from './demo.controller.js';

@Module({ imports: [DemoModule], controllers: [DemoController] })
export class DemoApiModule {}
