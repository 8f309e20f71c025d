import { Controller, Get } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { type ReadyMadeSet, readyMadeSetSchema } from '#courses';
import { type Page, pageSchema, singlePage } from '#platform';
import {
  type KindDescription,
  describeKinds,
  kindDescriptionSchema,
  readyMadeCourse,
  readyMadeSets,
} from '#problems';
import { ANYONE_SIGNED_IN, ANY_STAFF } from '../access/allowed-roles.js';
import { API_PREFIX } from '../access/authentication.js';
import { Endpoint } from '../http/endpoint.js';

@ApiTags('Catalogue')
@Controller(API_PREFIX)
export class CatalogueController {
  private kinds?: KindDescription[];

  @Get('kinds')
  @Endpoint({
    summary: 'List the kinds of problem, with their options',
    allow: ANYONE_SIGNED_IN,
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
    return singlePage(
      readyMadeSets.map((set) => ({ ...set, inCourse: readyMadeCourse.includes(set) })),
    );
  }
}
