import { Body, Controller, Get, Param, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { Caller } from '#accounts';
import {
  type DatesChoice,
  LmsDatesService,
  type StudentDates,
  datesChoiceSchema,
  studentDatesSchema,
} from '#lms';
import { type Page, pageSchema, singlePage } from '#platform';
import { INSTRUCTORS, STAFF } from '../access/allowed-roles.js';
import { API_PREFIX, CurrentUser } from '../access/authentication.js';
import { Endpoint } from '../http/endpoint.js';

@ApiTags('LTI')
@Controller(API_PREFIX)
export class DatesController {
  constructor(private readonly dates: LmsDatesService) {}

  @Put('courses/:courseId/lms/sections/:sectionId/dates')
  @Endpoint({
    summary: "Choose whether an LMS course's dates take the place of the sets' own",
    allow: INSTRUCTORS,
    notInDemo: true,
    status: 204,
  })
  choose(
    @CurrentUser() caller: Caller,
    @Param('courseId') courseId: string,
    @Param('sectionId') id: string,
    @Body({ schema: datesChoiceSchema }) choice: DatesChoice,
  ): Promise<void> {
    return this.dates.choose(caller, courseId, id, choice);
  }

  @Get('problem-sets/:setId/lms-dates')
  @Endpoint({
    summary: 'List the students whose dates for a set come from the LMS',
    allow: STAFF,
    reply: pageSchema(studentDatesSchema),
  })
  async list(
    @CurrentUser() caller: Caller,
    @Param('setId') setId: string,
  ): Promise<Page<StudentDates>> {
    return singlePage(await this.dates.list(caller, setId));
  }
}
