import { once } from 'node:events';
import { describe, expect, it, onTestFinished } from 'vitest';
import WebSocket from 'ws';
import { mapTilesOf } from '../../../src/features/sign-in/settings.js';
import { recipientsOf, useHub } from '../../support/hub.js';
import { browser, mailedToken, signedInUser } from './browser.js';

const codes = ({ userErrors }) => userErrors.map(({ code }) => code);

describe('a real hub', () => {
  const t = useHub();
  const invite = (email, inviter = t.ieOperator) =>
    inviter.mutate('inviteUser', { name: 'Sample User', email, role: 'MEMBER' });

  /** `accepted` tells whether the hub took the cookie, and `closed` settles with the closing code. */
  async function openSocket(cookie, origin = t.origin) {
    const socket = new WebSocket(t.url.replace('http', 'ws'), 'graphql-transport-ws', { origin, headers: { cookie } });
    onTestFinished(() => socket.terminate());
    const closed = once(socket, 'close').then(([code]) => code);
    await once(socket, 'open');
    socket.send('{"type":"connection_init"}');
    return {
      closed,
      accepted: await Promise.race([once(socket, 'message').then(() => true), closed.then(() => false)]),
    };
  }

  it('signs in once by a link that a scanner has opened, and keeps no secret', async () => {
    await invite('one@ie-operator.example');
    const token = await mailedToken(t, 'One@IE-operator.example', '/reports/X?tab=map');
    await fetch(`${t.origin}/sign-in?token=${token}#token=${token}`);
    const pages = [browser(t.url), browser(t.url)];
    const answers = await Promise.all(pages.map((page) => page.attempt('signInWithLink', { token }, 'next')));
    expect(answers.flatMap(codes)).toEqual(['NOT_FOUND']);
    expect(answers.map(({ next }) => next)).toContain('/reports/X?tab=map');
    const page = pages.find(({ cookie }) => cookie);
    expect(page.setCookie).toMatch(/; HttpOnly; SameSite=Lax$/);
    expect(await page.viewer()).toMatchObject({ level: 'WRITE', user: { name: 'Sample User' } });
    const stored = JSON.stringify([await t.hub.db.signIn.findMany(), await t.hub.db.mailDelivery.findMany()]);
    expect(stored).not.toContain(token);
    expect(stored).not.toContain(page.cookie.split('=')[1]);
  });

  it('lets a link and a session run out', async () => {
    const page = await signedInUser(t, t.ieOperator, 'late@ie-operator.example', 'VIEWER');
    const socket = await openSocket(page.cookie);
    const token = await mailedToken(t, 'late@ie-operator.example');
    t.advanceDays(16 / 1440);
    expect(codes(await browser(t.url).attempt('signInWithLink', { token }))).toEqual(['NOT_FOUND']);
    expect(await page.viewer()).toMatchObject({ level: 'READ' });
    t.advanceDays(7);
    expect(await page.viewer()).toBeNull();
    await t.sweep();
    expect(await socket.closed).toBe(4403);
  });

  it('answers alike for known and unknown addresses, and limits both across servers', async () => {
    await invite('known@ie-operator.example');
    await t.takeMails();
    const pages = [browser(t.url), browser((await t.addServer()).url)];
    const answers = {};
    for (const name of ['known', 'unknown']) {
      answers[name] = [];
      for (let count = 0; count < 6; count++) {
        answers[name].push(
          await pages[count % 2].attempt('requestSignInLink', { email: `${name}@ie-operator.example` }),
        );
      }
    }
    expect(answers.known.map(codes)).toEqual([[], [], [], [], [], ['LIMIT_EXCEEDED']]);
    expect(answers.unknown).toEqual(answers.known);
    expect(recipientsOf(await t.takeMails())).toEqual(Array(5).fill('known@ie-operator.example'));
    t.advanceDays(16 / 1440);
    expect(codes(await pages[0].attempt('requestSignInLink', { email: 'known@ie-operator.example' }))).toEqual([]);
  });

  it('shows neither the asker nor a colleague that a link went', async () => {
    await invite('target@ie-operator.example');
    await t.ukOperator.mutate('requestSignInLink', { email: 'target@ie-operator.example' });
    await t.settle();
    const query = '{ mailDeliveries { nodes { kind canResend } } }';
    expect((await t.ukOperator.get(query)).nodes).toEqual([]);
    expect((await t.ieOperator.get(query)).nodes).not.toContainEqual(expect.objectContaining({ kind: 'sign-in.link' }));
  });

  it.each(['https://other.example', '//other.example', '/\\other.example', '/\t/other.example', '/.//x.example', 'x'])(
    'refuses %j as the next page',
    async (next) => {
      const answer = await browser(t.url).attempt('requestSignInLink', { email: 'a@b.example', next });
      expect(codes(answer)).toEqual(['INVALID']);
    },
  );

  it('signs in by a key until it is revoked', async () => {
    const issued = await t.ofcom.mutate('issueApiKey', { name: 'Desk', scope: 'READ_ONLY' }, 'secret apiKey { id }');
    const page = browser(t.url);
    expect(codes(await page.attempt('signInWithKey', { key: 'bb_wrong' }))).toEqual(['NOT_FOUND']);
    await page.attempt('signInWithKey', { key: ` ${issued.secret}\n` });
    expect(await page.viewer()).toEqual({ level: 'READ', organisation: { name: 'Ofcom' }, user: null });
    await t.ofcom.mutate('revokeApiKey', { apiKeyId: issued.apiKey.id });
    expect(await page.viewer()).toBeNull();
  });

  it("ignores the cookie from another site's page, and refuses its sign-in", async () => {
    const page = await signedInUser(t, t.ukOperator, 'csrf@uk-operator.example', 'MANAGER');
    for (const origin of ['https://other.example', 'null', 'http://127.0.0.1:1']) {
      expect(await page.viewer({ origin })).toBeNull();
      expect((await openSocket(page.cookie, origin)).accepted).toBe(false);
      const foreign = browser(t.url, origin);
      expect(codes(await foreign.attempt('signInWithKey', { key: t.keys.ofcom }))).toEqual(['FORBIDDEN']);
      expect(foreign.setCookie).toBeNull();
    }
    const download = (headers) => fetch(`${t.origin}/downloads/none/none`, { headers });
    expect((await download({})).status).toBe(401);
    expect((await download({ cookie: page.cookie, 'sec-fetch-site': 'cross-site' })).status).toBe(404);
  });

  it.each([
    ['signs out', null, (page) => page.send('mutation { signOut { userErrors { code } } }')],
    ['is removed', null, ({ userId }) => t.ofcom.mutate('removeUser', { userId })],
    ['changes role', 'READ', ({ userId }) => t.ofcom.mutate('updateUser', { userId, role: 'VIEWER' })],
  ])('closes the subscriptions of a user who %s', async (what, level, act) => {
    const page = await signedInUser(t, t.ofcom, `${what.replace(' ', '.')}@ofcom.example`, 'MEMBER');
    const { cookie } = page;
    const socket = await openSocket(cookie);
    expect(socket.accepted).toBe(true);
    await act(page);
    expect(await socket.closed).toBe(4403);
    expect((await page.viewer({ cookie }))?.level ?? null).toBe(level);
  });

  it('has no personas and no mailbox', async () => {
    const { data } = await t.anonymous.send(
      '{ hubInfo { isDemo mapTiles { url } } demoPersonas { id } demoMails { totalCount nodes { id } } }',
    );
    expect(data).toEqual({
      hubInfo: { isDemo: false, mapTiles: null },
      demoPersonas: [],
      demoMails: { totalCount: 0, nodes: [] },
    });
    const personaId = (await t.comreg.get('{ apiKeys { nodes { id } } }')).nodes[0].id;
    expect(codes(await browser(t.url).attempt('signInAsPersona', { personaId }))).toEqual(['NOT_FOUND']);
  });
});

describe('a demo behind https', () => {
  const PUBLIC_URL = 'https://hub.example';
  const t = useHub({ isDemo: true, env: { PUBLIC_URL, SIGN_IN_LIMIT_PER_CLIENT: '2' } });

  it('offers personas, shows the mailed link and sets a Secure cookie', async () => {
    await t.comreg.mutate('inviteUser', { name: 'Sample Officer', email: 'officer@comreg.example', role: 'MANAGER' });
    const personas = await t.anonymous.get('{ demoPersonas { id name level organisation { name } } }');
    expect(personas.slice(0, 3).map(({ level, organisation }) => [organisation.name, level])).toEqual([
      ['ComReg', 'MANAGE'],
      ['ComReg', 'DASHBOARD'],
      ['Ofcom', 'MANAGE'],
    ]);
    const page = browser(t.url, PUBLIC_URL);
    await page.attempt('signInAsPersona', { personaId: personas[0].id });
    expect(page.setCookie).toMatch(/^__Host-.*; Secure/);
    expect((await page.viewer()).user).toEqual({ name: 'Sample Officer' });
    expect(await page.viewer({ origin: 'http://hub.example' })).toBeNull();
    const token = await mailedToken(t, 'officer@comreg.example');
    const { nodes } = await t.anonymous.get('{ demoMails(first: 1) { nodes { address text attachmentNames } } }');
    expect(nodes[0].text).toContain(`${PUBLIC_URL}/sign-in#token=${token}`);
  });

  it("limits one client's tries", async () => {
    t.advanceDays(1);
    const attempt = async () => codes(await browser(t.url, PUBLIC_URL).attempt('signInWithKey', { key: 'wrong' }));
    expect([await attempt(), await attempt(), await attempt()].flat()).toEqual([
      'NOT_FOUND',
      'NOT_FOUND',
      'LIMIT_EXCEEDED',
    ]);
  });
});

it('reads the tile server, and refuses one that would break the content security policy', () => {
  const read = (MAP_TILE_URL) => mapTilesOf({ env: { MAP_TILE_URL } });
  expect(read('https://{s}.tiles.example/{z}/{x}/{y}.png').source).toBe('https://*.tiles.example');
  expect(() => read('https://tiles.example; script-src */{z}/{x}/{y}')).toThrow('MAP_TILE_URL');
  expect(() => read('https://tiles.example/map.png')).toThrow('MAP_TILE_URL');
});
