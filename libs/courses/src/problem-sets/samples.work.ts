import type { ProblemJson, Task } from '#engine';
import { writeJson } from '#intake';
import type { JsonBytes, Work } from '#platform';
import { type Draw, drawTask } from '../variants/draw.work.js';
import type { ProblemSource } from './problem-set.schemas.js';
import { isSmallSource, openProblemSource } from './problem-source.js';
import type { DrawnSample, Sample, SampleRequest } from './sample.schemas.js';

interface CheckedSource {
  kind: string;
  firstGraderVersion: number;
}

interface RequestedSample {
  json: JsonBytes<DrawnSample>;
  problem: ProblemJson;
}

interface PreviewedSample {
  json: JsonBytes<Sample>;
  fingerprint: string;
}

const isSmall = (source: ProblemSource): boolean => isSmallSource(JSON.stringify(source));

export const CHECK_SOURCE: Work<ProblemSource, CheckedSource> = {
  module: import.meta.url,
  run: checkSource,
  isSmall,
};

export function checkSource(source: ProblemSource): CheckedSource {
  const { kind, graderVersion } = openProblemSource(source, 'check');
  return { kind, firstGraderVersion: graderVersion };
}

export const SAMPLE_OF_SOURCE: Work<SampleRequest, RequestedSample> = {
  module: import.meta.url,
  run: sampleOfSource,
  isSmall,
};

export function sampleOfSource({ seed, ...source }: SampleRequest): RequestedSample {
  const task = openProblemSource(source, seed);
  return { json: writeJson(toSample(task)), problem: task.problem };
}

export const SAMPLE_OF_SET: Work<Draw, PreviewedSample> = {
  module: import.meta.url,
  run: sampleOfSet,
  isSmall: ({ source }) => isSmallSource(source.fixed ?? source.options ?? ''),
};

export function sampleOfSet(draw: Draw): PreviewedSample {
  const task = drawTask(draw);
  const json = writeJson({ position: draw.source.position, ...toSample(task) });
  return { json, fingerprint: task.fingerprint };
}

function toSample(task: Task): DrawnSample {
  return { problem: task.problem, sheet: task.sheet, ...task.reference() };
}
