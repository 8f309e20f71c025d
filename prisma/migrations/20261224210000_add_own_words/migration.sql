ALTER TABLE "problem_sets" ADD COLUMN "instructions" TEXT;

ALTER TABLE "set_problems"
  ADD COLUMN "title" TEXT,
  ADD COLUMN "prompt" TEXT,
  ADD COLUMN "shows_standard_prompt" BOOLEAN NOT NULL DEFAULT true;
