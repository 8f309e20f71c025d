import { isDeepStrictEqual } from 'node:util';
import { Body, Controller, Get, Param, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { Caller } from '#accounts';
import { VariantService, openGiven } from '#courses';
import { openProblem } from '#problems';
import { ANY_STAFF, EVERY_ROLE } from '../access/audience.js';
import { API, Who } from '../access/authentication.js';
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
@Controller(API)
export class PicturesController {
  constructor(private readonly variants: VariantService) {}

  @Get('variants/:variantId/pictures')
  @Endpoint({
    summary: 'Read the pictures of a variant as set',
    allow: EVERY_ROLE,
    reply: picturesSchema,
  })
  async pictures(@Who() caller: Caller, @Param('variantId') variantId: string): Promise<Pictures> {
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
    @Who() caller: Caller,
    @Param('variantId') variantId: string,
  ): Promise<Walkthrough> {
    const { solution } = await this.variants.reference(caller, variantId);
    const task = openProblem((await this.variants.get(caller, variantId)).problem);
    // Frames follow today's solver, which may break ties otherwise than the one whose rows are stored.
    const isCurrent = isDeepStrictEqual(task.solve().answer, solution.answer);
    return { solution, frames: isCurrent ? task.frames() : [] };
  }

  @Post('walkthroughs')
  @Endpoint({
    summary: 'Draw and solve any problem, storing nothing',
    allow: ANY_STAFF,
    reply: picturedWalkthroughSchema,
  })
  preview(
    @Body({ schema: walkthroughRequestSchema }) { problem }: WalkthroughRequest,
  ): Pictures & Walkthrough {
    const task = openGiven({ problem });
    return { pictures: task.pictures(), solution: task.solve(), frames: task.frames() };
  }
}
