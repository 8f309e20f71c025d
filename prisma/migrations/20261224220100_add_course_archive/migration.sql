ALTER TABLE "courses" ADD COLUMN "archived_at" TIMESTAMP(3);
