import { pathToFileURL } from 'node:url';
import { Piscina } from 'piscina';
import { packagePath } from './package-path.js';

export interface ThreadOptions {
  /** The compiled module whose exports are the tasks, as a path under `dist/`. */
  module: string;
  maxThreads: number;
  /** How long an idle thread keeps its memory. */
  idleMs: number;
  heapMB?: number;
  /** Hears of a thread that dies idle, which must not end the process. One that dies with a task fails that task. */
  onFault: (error: Error) => void;
}

/** Worker threads. None starts before it is needed, and an idle one ends. */
export function startThreads<Task, Result>(options: ThreadOptions): Piscina<Task, Result> {
  const threads = new Piscina<Task, Result>({
    filename: pathToFileURL(packagePath('dist', options.module)).href,
    minThreads: 0,
    maxThreads: options.maxThreads,
    idleTimeout: options.idleMs,
    recordTiming: false,
    resourceLimits: { maxOldGenerationSizeMb: options.heapMB },
    // geotiff loads web-worker, which fails in a thread that has no workerData.
    workerData: {},
  });
  threads.on('error', options.onFault);
  return threads;
}
