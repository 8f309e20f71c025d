import { Module } from '@nestjs/common';
import { GradingModule } from '#grading';
import { PrivacyController } from './privacy.controller.js';

@Module({ imports: [GradingModule], controllers: [PrivacyController] })
export class PrivacyApiModule {}
