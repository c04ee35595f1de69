import { execFile } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { chownSync, existsSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import pg from 'pg';
import { InputError, messageOf } from '../../base/input-error.js';
import { POSTGRES_UID } from './data-folder.js';

/** The files of an embedded database. Only the account that runs it can enter `root`. */
export class Cluster {
  readonly root: string;
  readonly dataPath: string;
  readonly logPath: string;
  readonly ownerPath: string;

  constructor(private readonly dataFolder: string) {
    this.root = join(dataFolder, 'database');
    this.dataPath = join(this.root, 'data');
    this.logPath = join(this.root, 'postgres.log');
    this.ownerPath = join(this.root, 'hub.pid');
  }

  exists(): boolean {
    return existsSync(this.root);
  }

  url(port: number): string {
    return `postgresql://borderband:${readFileSync(join(this.root, 'password'), 'utf8')}@127.0.0.1:${port}/postgres`;
  }

  /** Built aside and then moved into place, so that an interrupted first start leaves no half of a database. */
  async create(binFolder: string, durable: boolean): Promise<void> {
    const draft = mkdtempSync(join(this.dataFolder, 'new-database-'));
    const passwordPath = join(draft, 'password');
    writeFileSync(passwordPath, randomBytes(24).toString('hex'), { mode: 0o600 });
    if (POSTGRES_UID) for (const path of [draft, passwordPath]) chownSync(path, POSTGRES_UID, POSTGRES_UID);
    const args = ['-D', join(draft, 'data'), '-U', 'borderband', '-A', 'scram-sha-256', `--pwfile=${passwordPath}`];
    const locale = ['-E', 'UTF8', '--locale=C', '--locale-provider=builtin', '--builtin-locale=C.UTF-8'];
    try {
      await promisify(execFile)(join(binFolder, 'initdb'), [...args, ...locale, ...(durable ? [] : ['--no-sync'])], {
        cwd: draft,
        uid: POSTGRES_UID,
        gid: POSTGRES_UID,
      });
      renameSync(draft, this.root);
    } catch (error) {
      rmSync(draft, { recursive: true, force: true });
      const cause = messageOf(error).trim().split('\n').at(-1);
      throw new InputError(`Cannot create the database in ${this.dataFolder}: ${cause}`);
    }
  }

  /** The server that runs on these files. It must take our password, since a pid file can outlive its process. */
  async runningServer(): Promise<{ pid: number; url: string } | undefined> {
    try {
      const [pid, , , port] = readFileSync(join(this.dataPath, 'postmaster.pid'), 'utf8').split('\n');
      const url = this.url(Number(port));
      const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 5000 }).on('error', () => {});
      await client.connect().finally(() => client.end());
      return { pid: Number(pid), url };
    } catch {
      return undefined;
    }
  }

  /** The live process that has started this database, if any. */
  owner(): number | undefined {
    try {
      const pid = Number(readFileSync(this.ownerPath, 'utf8'));
      process.kill(pid, 0);
      return pid;
    } catch {
      return undefined;
    }
  }

  lastFault(): string {
    const lines = readFileSync(this.logPath, 'utf8').trim().split('\n');
    return lines.findLast((line) => /FATAL|PANIC/.test(line)) ?? lines.at(-1) ?? '';
  }
}
