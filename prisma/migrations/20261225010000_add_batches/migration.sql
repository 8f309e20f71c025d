CREATE TABLE "batches" (
    "id" UUID NOT NULL,
    "set_id" UUID NOT NULL,
    "correction_id" UUID,
    "regrade_id" UUID,
    "after_id" UUID NOT NULL DEFAULT '00000000-0000-0000-0000-000000000000',
    "through_id" UUID NOT NULL DEFAULT 'ffffffff-ffff-ffff-ffff-ffffffffffff',
    "requested_at" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "batches_pkey" PRIMARY KEY ("id"),
    CONSTRAINT "batches_set_id_fkey" FOREIGN KEY ("set_id") REFERENCES "problem_sets"("id") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "batches_correction_id_fkey" FOREIGN KEY ("correction_id") REFERENCES "corrections"("id") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "batches_regrade_id_fkey" FOREIGN KEY ("regrade_id") REFERENCES "regrades"("id") ON DELETE CASCADE ON UPDATE CASCADE
);

CREATE INDEX "batches_set_id_after_id_idx" ON "batches"("set_id", "after_id");

CREATE TABLE "new_grades" (
    "submission_id" UUID NOT NULL,
    "regrade_id" UUID NOT NULL,
    "basis" TEXT NOT NULL,
    "grader_version" INTEGER NOT NULL,
    "grade" TEXT,
    "score" DOUBLE PRECISION,
    "fingerprint" TEXT,

    CONSTRAINT "new_grades_pkey" PRIMARY KEY ("submission_id", "regrade_id"),
    CONSTRAINT "new_grades_submission_id_fkey" FOREIGN KEY ("submission_id") REFERENCES "submissions"("id") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "new_grades_regrade_id_fkey" FOREIGN KEY ("regrade_id") REFERENCES "regrades"("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- Work that is under way, and a failed regrade that may be resumed, go on from where they are.
INSERT INTO "batches" ("id", "set_id")
SELECT gen_random_uuid(), "id" FROM "problem_sets" WHERE "status" = 'preparing';

INSERT INTO "batches" ("id", "set_id", "correction_id")
SELECT gen_random_uuid(), p."set_id", c."id"
FROM "corrections" c JOIN "set_problems" p ON p."id" = c."set_problem_id" WHERE c."status" = 'applying';

INSERT INTO "batches" ("id", "set_id", "regrade_id", "after_id")
SELECT gen_random_uuid(), "set_id", "id", COALESCE("done_through", '00000000-0000-0000-0000-000000000000')
FROM "regrades" WHERE "status" IN ('previewing', 'applying', 'failed');

ALTER TABLE "problem_sets" DROP COLUMN "prepared_through";
ALTER TABLE "regrades" DROP COLUMN "done_through";
