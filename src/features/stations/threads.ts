import { pathToFileURL } from 'node:url';
import { Piscina } from 'piscina';
import { packagePath } from '../../base/package-path.js';
import type { Hub } from '../../platform/hub.js';
import { describeFault } from '../../platform/log.js';

/** Threads that run the default export of one of this feature's modules, and end with the hub. */
export function startThreads<Task, Result>(
  hub: Hub,
  module: string,
  limits: { maxThreads: number; idleTimeout: number },
): Piscina<Task, Result> {
  const filename = pathToFileURL(packagePath('dist/features/stations', module)).href;
  // geotiff loads web-worker, which fails in a thread that has no workerData.
  const threads = new Piscina<Task, Result>({ filename, minThreads: 0, workerData: {}, ...limits });
  threads.on('error', (error) => hub.log.error({ module, ...describeFault(error, hub.log) }, 'A thread has failed'));
  hub.onClose(() => threads.destroy());
  return threads;
}
