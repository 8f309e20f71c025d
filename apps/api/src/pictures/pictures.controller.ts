import { isDeepStrictEqual } from 'node:util';
import { Body, Controller, Get, Param, Post, UseInterceptors } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { Caller } from '#accounts';
import { VariantService, openRequestedProblem } from '#courses';
import { openProblem } from '#problems';
import { ANY_STAFF, EVERY_ROLE } from '../access/allowed-roles.js';
import { API_PREFIX, CurrentUser } from '../access/authentication.js';
import { DemoProblemsInterceptor } from '../demo/demo-problems.interceptor.js';
import { Endpoint } from '../http/endpoint.js';
import {
  type Pictures,
  type Walkthrough,
  type WalkthroughRequest,
  picturedWalkthroughSchema,
  picturesSchema,
  walkthroughRequestSchema,
  walkthroughSchema,
} from './picture.schemas.js';

@ApiTags('Pictures')
@Controller(API_PREFIX)
export class PicturesController {
  constructor(private readonly variants: VariantService) {}

  @Get('variants/:variantId/pictures')
  @Endpoint({
    summary: 'Read the pictures of a variant as set',
    allow: EVERY_ROLE,
    reply: picturesSchema,
  })
  async pictures(
    @CurrentUser() caller: Caller,
    @Param('variantId') variantId: string,
  ): Promise<Pictures> {
    const { problem } = await this.variants.get(caller, variantId);
    return { pictures: openProblem(problem).pictures() };
  }

  @Get('variants/:variantId/walkthrough')
  @Endpoint({
    summary: 'Read the worked solution with a frame for each row, if you may read the solution',
    allow: EVERY_ROLE,
    reply: walkthroughSchema,
  })
  async walkthrough(
    @CurrentUser() caller: Caller,
    @Param('variantId') variantId: string,
  ): Promise<Walkthrough> {
    const { solution } = await this.variants.reference(caller, variantId);
    const task = openProblem((await this.variants.get(caller, variantId)).problem);
    // The frames come from the current solver, but the solution was stored earlier, perhaps by a
    // version that broke ties differently. If the two differ, the frames would not match the rows,
    // so none are sent.
    const isCurrent = isDeepStrictEqual(task.solve().answer, solution.answer);
    return { solution, frames: isCurrent ? task.frames() : [] };
  }

  @Post('walkthroughs')
  @UseInterceptors(DemoProblemsInterceptor)
  @Endpoint({
    summary: 'Draw and solve any problem, storing nothing',
    allow: ANY_STAFF,
    reply: picturedWalkthroughSchema,
  })
  preview(
    @Body({ schema: walkthroughRequestSchema }) { problem }: WalkthroughRequest,
  ): Pictures & Walkthrough {
    const task = openRequestedProblem({ problem });
    return { pictures: task.pictures(), solution: task.solve(), frames: task.frames() };
  }
}
