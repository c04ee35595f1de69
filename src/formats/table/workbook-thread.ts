import { parentPort, workerData } from 'node:worker_threads';
import { messageOf } from '../../base/input-error.js';
import { readWorkbook } from './workbook.js';

// Answers with the sheets, or with why the workbook is refused.
parentPort?.postMessage(await readWorkbook(workerData as Uint8Array).catch(messageOf));
