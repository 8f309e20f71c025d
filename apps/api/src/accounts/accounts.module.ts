import { Module } from '@nestjs/common';
import { AccountsModule } from '#accounts';
import { CoursesModule } from '#courses';
import { AccountsController } from './accounts.controller.js';
import { MeController } from './me.controller.js';
import { SessionController } from './session.controller.js';

@Module({
  imports: [AccountsModule, CoursesModule],
  controllers: [SessionController, MeController, AccountsController],
})
export class AccountsApiModule {}
