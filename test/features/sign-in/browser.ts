/** Speaks to a hub as a page of `origin` would, keeping its cookie. */
export function browser(url, origin = new URL(url).origin) {
  const page = {
    cookie: '',
    setCookie: null,
    async send(query, variables = {}, headers = {}) {
      const response = await fetch(url, {
        method: 'POST',
        headers: { 'content-type': 'application/json', origin, cookie: page.cookie, ...headers },
        body: JSON.stringify({ query, variables }),
      });
      page.setCookie = response.headers.get('set-cookie');
      if (page.setCookie) page.cookie = page.setCookie.split(';')[0];
      const { data } = await response.json();
      return data && Object.values(data)[0];
    },
    attempt(name, input, fields = '') {
      const type = `${name[0].toUpperCase()}${name.slice(1)}Input`;
      const query = `mutation ($input: ${type}!) { ${name}(input: $input) { ${fields} userErrors { code message } } }`;
      return page.send(query, { input });
    },
    viewer: (headers = {}) => page.send('{ viewer { level organisation { name } user { name } } }', {}, headers),
  };
  return page;
}

export async function mailedToken(t, email, next?) {
  await t.takeMails();
  await browser(t.url, new URL(t.hub.publicUrl).origin).attempt('requestSignInLink', { email, next });
  return /\/sign-in#token=(\S+)/.exec((await t.takeMails())[0].text)[1];
}

/** Invites a user, and signs a new browser in as that user by a mailed link. */
export async function signedInUser(t, inviter, email, role, name = 'Sample User') {
  const { user } = await inviter.mutate('inviteUser', { name, email, role }, 'user { id }');
  const page = browser(t.url);
  await page.attempt('signInWithLink', { token: await mailedToken(t, email) });
  return Object.assign(page, { userId: user.id });
}
