import { Controller, Get } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { type ReadyMadeSet, readyMadeSetSchema } from '#courses';
import { type Page, pageSchema, singlePage } from '#platform';
import {
  type KindDescription,
  describeKinds,
  kindDescriptionSchema,
  readyMadeSets,
} from '#problems';
import { ANYONE_KNOWN, ANY_STAFF } from '../access/audience.js';
import { API } from '../access/authentication.js';
import { Endpoint } from '../http/endpoint.js';

@ApiTags('Catalogue')
@Controller(API)
export class CatalogueController {
  private kinds?: KindDescription[];

  @Get('kinds')
  @Endpoint({
    summary: 'List the kinds of problem, with their options',
    allow: ANYONE_KNOWN,
    reply: pageSchema(kindDescriptionSchema),
  })
  listKinds(): Page<KindDescription> {
    return singlePage((this.kinds ??= describeKinds()));
  }

  @Get('ready-made-sets')
  @Endpoint({
    summary: 'List the sets that a new one can be made from',
    allow: ANY_STAFF,
    reply: pageSchema(readyMadeSetSchema),
  })
  listReadyMadeSets(): Page<ReadyMadeSet> {
    return singlePage([...readyMadeSets]);
  }
}
