import { createContext } from 'react';
import type { Problem } from './use-submit.js';

/** Messages by field name. Those that belong to no field on the form stand under ''. */
export type PlacedErrors = Record<string, string[] | undefined>;

export const FormErrors = createContext<PlacedErrors>({});

/** The field named by the path, or else the nearest one that holds it, or else the first inside it. */
function fieldFor(path: string[], names: string[]): string {
  const steps = path[0] === 'input' ? path.slice(1) : path;
  const holders = steps.map((_, dropped) => steps.slice(0, steps.length - dropped).join('.'));
  return holders.find((name) => names.includes(name)) ?? names.find((name) => name.startsWith(`${holders[0]}.`)) ?? '';
}

export function placeErrors(problems: Problem[], names: string[]): PlacedErrors {
  const placed: PlacedErrors = {};
  for (const { path, message } of problems) (placed[fieldFor(path, names)] ??= []).push(message);
  return placed;
}
