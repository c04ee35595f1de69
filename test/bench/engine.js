// Predictions a second of CPU time on the 500 direct cases, with validation and all intermediate terms.
import { predict } from '../../dist/radio/propagation/p1546.js';
import { directCases } from '../radio/propagation/direct-cases.js';

const TARGET_PER_SECOND = 2_000_000;
const ROUNDS = 9;
const PASSES_PER_ROUND = 1000;

function predictionsPerSecond() {
  const before = process.cpuUsage();
  let worstErrorDb = 0;
  for (let pass = 0; pass < PASSES_PER_ROUND; pass++) {
    for (const { inputs, expected } of directCases) {
      worstErrorDb = Math.max(worstErrorDb, Math.abs(predict(inputs).fieldDbuvm - expected));
    }
  }
  const { user, system } = process.cpuUsage(before);
  if (!(worstErrorDb < 1e-6)) throw new Error(`A prediction is out by ${worstErrorDb} dB.`);
  return (PASSES_PER_ROUND * directCases.length * 1e6) / (user + system);
}

const rates = Array.from({ length: ROUNDS }, predictionsPerSecond).sort((a, b) => a - b);
const millions = (rate) => (rate / 1e6).toFixed(2);
console.log(
  `P.1546 engine: ${millions(rates[(ROUNDS - 1) / 2])} million predictions a second ` +
    `(median of ${ROUNDS} rounds, ${millions(rates[0])} to ${millions(rates.at(-1))}; target ${millions(TARGET_PER_SECOND)})`,
);
