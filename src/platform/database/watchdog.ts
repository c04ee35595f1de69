// Runs PostgreSQL and stops it when standard input closes, which it does however the hub ends, SIGKILL included.
import { spawn } from 'node:child_process';

const [uid = '', command = '', ...args] = process.argv.slice(2);
const account = uid ? { uid: Number(uid), gid: Number(uid) } : {};
const postgres = spawn(command, args, { stdio: ['ignore', 1, 2], ...account });
postgres.on('exit', (code) => process.exit(code ?? 1));
process.stdin.on('close', () => postgres.kill('SIGINT')).resume();
// A service manager signals every process at once, and the hub must drain before its database goes.
process.on('SIGTERM', () => {});
