import type { ProblemJson, Task } from '#engine';
import { writeJson } from '#intake';
import type { JsonBytes, Work } from '#platform';
import { type Draw, drawTask } from '../variants/draw.work.js';
import { type StoredWords, withWords } from '../words/own-words.js';
import { checkPrompt, promptValues } from '../words/prompt-values.js';
import type { ProblemWords } from '../words/words.schemas.js';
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

type SetDraw = Draw & { source: StoredWords };

interface PreviewedSample {
  json: JsonBytes<Sample>;
  fingerprint: string;
}

const isSmall = (source: ProblemSource): boolean => isSmallSource(JSON.stringify(source));

export const CHECK_SOURCE: Work<ProblemSource & ProblemWords, CheckedSource> = {
  module: import.meta.url,
  run: checkSource,
  isSmall,
};

export function checkSource(source: ProblemSource & ProblemWords): CheckedSource {
  const task = openProblemSource(source, 'check');
  task.checkAsked();
  const { kind, graderVersion, problem } = task;
  checkPrompt(source.prompt ?? '', problem);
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

export const SAMPLE_OF_SET: Work<SetDraw, PreviewedSample> = {
  module: import.meta.url,
  run: sampleOfSet,
  isSmall: ({ source }) => isSmallSource(source.fixed ?? source.options ?? ''),
};

export function sampleOfSet(draw: SetDraw): PreviewedSample {
  const task = drawTask(draw);
  const sheet = withWords(task.sheet, task.problem, draw.source);
  const json = writeJson({ position: draw.source.position, ...toSample(task), sheet });
  return { json, fingerprint: task.fingerprint };
}

function toSample(task: Task): DrawnSample {
  const { problem, sheet, askable } = task;
  return { problem, sheet, askable, promptValues: promptValues(problem), ...task.reference() };
}
