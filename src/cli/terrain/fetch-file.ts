import { createHash } from 'node:crypto';
import { open, readFile, rm, stat, writeFile } from 'node:fs/promises';

/** The server's own answer, as against a broken connection. */
export class HttpError extends Error {
  constructor(readonly status: number) {
    super(`the server answered ${status}`);
  }
}

export type OnBytes = (received: number, total: number | undefined) => void;

const STALL_MS = 60_000;
/** Several times the largest GLO-30 tile. */
const LARGEST_FILE_BYTES = 200_000_000;

function tagPathOf(partPath: string): string {
  return `${partPath}.etag`;
}

export async function discardPart(partPath: string): Promise<void> {
  await rm(partPath, { force: true });
  await rm(tagPathOf(partPath), { force: true });
}

/** Downloads into `partPath`, carrying on from what is there if the server still has the same file. */
export async function fetchFile(url: string, partPath: string, onBytes: OnBytes): Promise<void> {
  const stall = new AbortController();
  const timer = setTimeout(() => stall.abort(new Error('the server stopped sending')), STALL_MS);
  try {
    const { response, startBytes } = await request(url, partPath, stall.signal);
    const tag = response.headers.get('etag') ?? '';
    await save(response, partPath, startBytes, tag, (received, total) => {
      timer.refresh();
      onBytes(received, total);
    });
    await checkDigest(partPath, tag);
  } finally {
    clearTimeout(timer);
    stall.abort();
  }
}

async function request(
  url: string,
  partPath: string,
  signal: AbortSignal,
): Promise<{ response: Response; startBytes: number }> {
  const tag = await readFile(tagPathOf(partPath), 'utf8').catch(() => '');
  const heldBytes = tag
    ? await stat(partPath).then(
        ({ size }) => size,
        () => 0,
      )
    : 0;
  const resume = heldBytes > 0 && { range: `bytes=${heldBytes}-`, 'if-range': tag };
  const response = await fetch(url, { signal, headers: { 'accept-encoding': 'identity', ...resume } });
  if (response.status === 200) return { response, startBytes: 0 };
  if (!resume || ![206, 416].includes(response.status)) throw new HttpError(response.status);
  // The tag is compared here too, since not every server heeds If-Range.
  const continues = response.headers.get('content-range')?.startsWith(`bytes ${heldBytes}-`);
  if (continues && response.headers.get('etag') === tag) return { response, startBytes: heldBytes };
  await discardPart(partPath);
  return request(url, partPath, signal);
}

async function save(
  response: Response,
  partPath: string,
  startBytes: number,
  tag: string,
  onBytes: OnBytes,
): Promise<void> {
  const length = response.headers.get('content-length');
  const total = length === null ? undefined : startBytes + Number(length);
  const file = await open(partPath, startBytes > 0 ? 'a' : 'w');
  try {
    await writeFile(tagPathOf(partPath), tag);
    let received = startBytes;
    for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
      received += chunk.length;
      if (received > LARGEST_FILE_BYTES) throw new Error('it is larger than any terrain tile');
      await file.appendFile(chunk);
      onBytes(received, total);
    }
  } finally {
    await file.close();
  }
}

/** S3's tag for a file that was uploaded in one piece is its MD5. Other tags cannot be checked. */
async function checkDigest(partPath: string, tag: string): Promise<void> {
  const expected = /^"([0-9a-f]{32})"$/.exec(tag)?.[1];
  if (!expected) return;
  const bytes = await readFile(partPath);
  if (createHash('md5').update(bytes).digest('hex') === expected) return;
  await discardPart(partPath);
  throw new Error("its checksum is not the server's");
}
