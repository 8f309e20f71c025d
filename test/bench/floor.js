// The least that this stack can do with a submission: a bare Nest route and one Prisma insert of
// its body. It runs in a process of its own, as Stepmark does, and sends its address to its parent.
import { Body, Controller, Module, Post } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { Database } from '#platform';

const database = new Database(process.env.DATABASE_URL);
const subjectId = crypto.randomUUID();

class Floor {
  store(body) {
    // Of our tables, this is the plainest: no trigger, and no foreign key in use.
    const data = { action: 'floor', actorName: '', subjectId, details: JSON.stringify(body) };
    return database.auditEntry.create({ data, select: { id: true } });
  }
}
Body()(Floor.prototype, 'store', 0);
Post('api/v1/variants/:id/submissions')(
  Floor.prototype,
  'store',
  Object.getOwnPropertyDescriptor(Floor.prototype, 'store'),
);
Controller()(Floor);
class FloorModule {}
Module({ controllers: [Floor] })(FloorModule);

const app = await NestFactory.create(FloorModule, new FastifyAdapter(), { logger: false });
await app.listen(0, '127.0.0.1');
process.on('disconnect', () => process.exit());
process.send(await app.getUrl());
