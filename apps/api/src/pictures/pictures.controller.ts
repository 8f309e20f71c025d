import { Body, Controller, Get, Param, Post, type StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { type Caller, type Principal, personOf } from '#accounts';
import { VariantService, assertOwnIfDemo, findVariant } from '#courses';
import { type BoardRequest, boardRequestSchema } from '#engine';
import { Database, type Page, ThreadPool, pageSchema, singlePage } from '#platform';
import { ANY_STAFF, EVERY_ROLE } from '../access/allowed-roles.js';
import { API_PREFIX, CurrentUser } from '../access/authentication.js';
import { sendJson } from '../http/download.js';
import { Endpoint } from '../http/endpoint.js';
import {
  type KindPicture,
  type TrialBoardRequest,
  type WalkthroughRequest,
  boardReplySchema,
  kindPictureSchema,
  picturedWalkthroughSchema,
  picturesSchema,
  trialBoardRequestSchema,
  walkthroughRequestSchema,
  walkthroughSchema,
} from './picture.schemas.js';
import {
  DRAW_BOARD,
  DRAW_KINDS,
  DRAW_PROBLEM,
  WALK_THROUGH_PROBLEM,
  WALK_THROUGH_VARIANT,
} from './pictures.work.js';

@ApiTags('Pictures')
@Controller(API_PREFIX)
export class PicturesController {
  private kindPictures?: KindPicture[];

  constructor(
    private readonly database: Database,
    private readonly variants: VariantService,
    private readonly threads: ThreadPool,
  ) {}

  @Get('kind-pictures')
  @Endpoint({
    summary: 'List a picture of a sample of each kind that has pictures',
    allow: ANY_STAFF,
    reply: pageSchema(kindPictureSchema),
  })
  async listKindPictures(@CurrentUser() principal: Principal): Promise<Page<KindPicture>> {
    this.kindPictures ??= await this.threads.for(personOf(principal))(DRAW_KINDS, null);
    return singlePage(this.kindPictures);
  }

  @Get('variants/:variantId/pictures')
  @Endpoint({
    summary: 'Read the pictures of a variant as set',
    allow: EVERY_ROLE,
    reply: picturesSchema,
  })
  async pictures(
    @CurrentUser() caller: Caller,
    @Param('variantId') variantId: string,
  ): Promise<StreamableFile> {
    const { problem } = await this.variants.get(caller, variantId);
    const run = this.threads.for(personOf(caller));
    return sendJson(await run(DRAW_PROBLEM, JSON.stringify(problem)));
  }

  @Post('variants/:variantId/board')
  @Endpoint({
    summary: 'Draw your own table and tap a move in it, storing and marking nothing',
    line: 'large',
    allow: EVERY_ROLE,
    reply: boardReplySchema,
  })
  async board(
    @CurrentUser() caller: Caller,
    @Param('variantId') variantId: string,
    @Body({ schema: boardRequestSchema }) request: BoardRequest,
  ): Promise<StreamableFile> {
    const { problem } = await findVariant(this.database, caller, variantId);
    const run = this.threads.for(personOf(caller));
    return sendJson(await run(DRAW_BOARD, { problem, request: JSON.stringify(request) }));
  }

  @Post('boards')
  @Endpoint({
    summary: 'Draw a table for any problem and tap a move in it, storing nothing',
    line: 'large',
    allow: ANY_STAFF,
    reply: boardReplySchema,
  })
  async trialBoard(
    @CurrentUser() principal: Principal,
    @Body({ schema: trialBoardRequestSchema }) { problem, ...request }: TrialBoardRequest,
  ): Promise<StreamableFile> {
    await assertOwnIfDemo(this.database, principal, [{ problem }]);
    const run = this.threads.for(personOf(principal));
    const input = { problem: JSON.stringify(problem), request: JSON.stringify(request) };
    return sendJson(await run(DRAW_BOARD, input));
  }

  @Get('variants/:variantId/walkthrough')
  @Endpoint({
    summary: 'Read the worked solution with a frame for each row, if you may read the solution',
    line: 'large',
    allow: EVERY_ROLE,
    reply: walkthroughSchema,
  })
  async walkthrough(
    @CurrentUser() caller: Caller,
    @Param('variantId') variantId: string,
  ): Promise<StreamableFile> {
    const run = this.threads.for(personOf(caller));
    return sendJson(
      await this.variants.withSolution(caller, variantId, (solved) =>
        run(WALK_THROUGH_VARIANT, solved),
      ),
    );
  }

  @Post('walkthroughs')
  @Endpoint({
    summary: 'Draw and solve any problem, storing nothing',
    line: 'large',
    allow: ANY_STAFF,
    reply: picturedWalkthroughSchema,
  })
  async preview(
    @CurrentUser() principal: Principal,
    @Body({ schema: walkthroughRequestSchema }) { problem }: WalkthroughRequest,
  ): Promise<StreamableFile> {
    await assertOwnIfDemo(this.database, principal, [{ problem }]);
    const run = this.threads.for(personOf(principal));
    return sendJson(await run(WALK_THROUGH_PROBLEM, JSON.stringify(problem)));
  }
}
