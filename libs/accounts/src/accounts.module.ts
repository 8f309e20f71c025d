import { Module } from '@nestjs/common';
import { AccountService } from './account.service.js';
import { AuditService } from './audit.service.js';
import { Authenticator } from './authenticator.js';
import { CampusProvider } from './campus/campus-provider.js';
import { CampusService } from './campus/campus.service.js';
import { LinkService } from './links/link.service.js';
import { RedeemService } from './links/redeem.service.js';
import { LostLinkService } from './mail/lost-link.service.js';
import { MailService } from './mail/mail.service.js';
import { PasswordChecker } from './passwords/password-checker.js';
import { SessionService } from './session.service.js';
import { TokenService } from './token.service.js';

const services = [
  AccountService,
  AuditService,
  Authenticator,
  CampusProvider,
  CampusService,
  LinkService,
  LostLinkService,
  MailService,
  RedeemService,
  SessionService,
  TokenService,
];

@Module({ providers: [...services, PasswordChecker], exports: services })
export class AccountsModule {}
