import { Injectable } from '@nestjs/common';
import { type Caller, type Principal, personOf } from '#accounts';
import {
  Database,
  type JsonBytes,
  RequestError,
  ThreadPool,
  notFound,
  yieldToEventLoop,
} from '#platform';
import { assertOwnIfDemo, demoOf, noteDemoSample } from './demo-problems.js';
import type { DrawnSample, Sample, SampleQuery, SampleRequest } from './sample.schemas.js';
import { SAMPLE_OF_SET, SAMPLE_OF_SOURCE } from './samples.work.js';
import { findSet } from './stored-set.js';

const MAX_PREVIEW_MIB = 32;

/** Draws sample variants, so that staff can see what students will get. Nothing is stored. */
@Injectable()
export class SampleService {
  constructor(
    private readonly database: Database,
    private readonly threads: ThreadPool,
  ) {}

  async ofSource(principal: Principal, request: SampleRequest): Promise<JsonBytes<DrawnSample>> {
    await assertOwnIfDemo(this.database, principal, [request]);
    const { json, problem } = await this.threads.for(personOf(principal))(
      SAMPLE_OF_SOURCE,
      request,
    );
    if (await demoOf(this.database, principal)) await noteDemoSample(this.database, problem);
    return json;
  }

  /** One sample is always given, however large. Several are refused if they come to too much. */
  async ofSet(caller: Caller, id: string, query: SampleQuery): Promise<JsonBytes<Sample>[]> {
    const { secret, problems } = await findSet(this.database, caller, id);
    const sources = problems.filter(({ position }) => position === (query.position ?? position));
    if (sources.length === 0) throw notFound();
    const run = this.threads.for(personOf(caller));
    const samples: JsonBytes<Sample>[] = [];
    let bytes = 0;
    for (const source of sources) {
      const taken = new Set<string>();
      const count = source.fixed === null ? query.count : 1;
      for (let number = 1; number <= count; number++) {
        const seedName = `sample ${number}`;
        const { json, fingerprint } = await run(SAMPLE_OF_SET, { secret, source, seedName, taken });
        taken.add(fingerprint);
        samples.push(json);
        bytes += json.length;
        // A problem's samples are all about as large, so the first shows whether the rest will fit.
        const expected = bytes + (count - number) * json.length;
        const isOnlySample = sources.length === 1 && count === 1;
        if (expected > MAX_PREVIEW_MIB * 2 ** 20 && !isOnlySample) throw previewTooLarge();
        await yieldToEventLoop();
      }
    }
    return samples;
  }
}

function previewTooLarge(): RequestError {
  return new RequestError(
    'invalid',
    'preview-too-large',
    `These samples and their solutions come to more than ${MAX_PREVIEW_MIB} MB. Ask for fewer samples ("count"), or for one problem at a time ("position").`,
  );
}
