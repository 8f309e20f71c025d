import { Body, Controller, Get, Param, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { Caller } from '#accounts';
import {
  type NewSectionDates,
  SectionDatesService,
  type SectionDatesView,
  newSectionDatesSchema,
  sectionDatesSchema,
} from '#courses';
import { type Page, pageSchema, singlePage } from '#platform';
import { INSTRUCTORS, STAFF } from '../access/allowed-roles.js';
import { API_PREFIX, CurrentUser } from '../access/authentication.js';
import { Endpoint } from '../http/endpoint.js';

@ApiTags('Extensions')
@Controller(`${API_PREFIX}/problem-sets/:setId/section-dates`)
export class SectionDatesController {
  constructor(private readonly sections: SectionDatesService) {}

  @Get()
  @Endpoint({
    summary: 'List the sections that have dates of their own',
    allow: STAFF,
    reply: pageSchema(sectionDatesSchema),
  })
  async list(
    @CurrentUser() caller: Caller,
    @Param('setId') setId: string,
  ): Promise<Page<SectionDatesView>> {
    return singlePage(await this.sections.list(caller, setId));
  }

  @Put()
  @Endpoint({
    summary: 'Replace the dates of all sections',
    allow: INSTRUCTORS,
    reply: pageSchema(sectionDatesSchema),
  })
  async replace(
    @CurrentUser() caller: Caller,
    @Param('setId') setId: string,
    @Body({ schema: newSectionDatesSchema }) given: NewSectionDates,
  ): Promise<Page<SectionDatesView>> {
    return singlePage(await this.sections.replace(caller, setId, given));
  }
}
