import { Module } from '@nestjs/common';
import { AccountsModule } from '#accounts';
import { CoursesModule } from '#courses';
import { GradingModule } from '#grading';
import { DemoService } from './demo.service.js';
import { SimulatedClass } from './simulated-class.js';

@Module({
  imports: [AccountsModule, CoursesModule, GradingModule],
  providers: [DemoService, SimulatedClass],
  exports: [DemoService],
})
export class DemoModule {}
