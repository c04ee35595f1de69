import { expect, it } from 'vitest';
import { select } from '../../../src/features/arrangements/reading/select.js';
import { Prisma } from '../../../src/generated/prisma/client.js';
import { useHub } from '../../support/hub.js';

const test = useHub();

it('shares a run among callers, but never one that began before they asked', async () => {
  await test.hub.pool.query('CREATE SEQUENCE runs');
  const ask = async (value = 0) =>
    (await select(test.hub, Prisma.sql`SELECT nextval('runs')::int + ${value} AS run`))[0].run;
  expect(await Promise.all([ask(), ask(), ask(), ask()])).toEqual([1, 2, 2, 2]);
  expect(await ask()).toBe(3);
  expect((await Promise.all([ask(), ask(), ask(100)]))[2]).toBeGreaterThan(100);
});

it("keeps a run's failure from those that wait for the next", async () => {
  await test.hub.pool.query('CREATE SEQUENCE divisors MINVALUE 0');
  const ask = () => select(test.hub, Prisma.sql`SELECT 1 / nextval('divisors')::int AS quotient`);
  const outcomes = await Promise.allSettled([ask(), ask()]);
  expect(outcomes.map(({ status }) => status)).toEqual(['rejected', 'fulfilled']);
});
