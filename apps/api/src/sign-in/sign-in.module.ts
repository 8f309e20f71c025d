import { Module } from '@nestjs/common';
import { AccountsModule } from '#accounts';
import { CoursesModule } from '#courses';
import { MailController } from './mail.controller.js';
import { SignInController } from './sign-in.controller.js';

@Module({
  imports: [AccountsModule, CoursesModule],
  controllers: [SignInController, MailController],
})
export class SignInApiModule {}
