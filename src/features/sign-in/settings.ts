import { z } from 'zod';
import { perHub } from '../../platform/hub.js';
import { readSettings, wholeNumberSetting } from '../../platform/settings.js';

export const signInSettings = perHub(({ env }) =>
  readSettings(env, {
    SIGN_IN_LINK_MINUTES: wholeNumberSetting(15, 1, 1440),
    SIGN_IN_HOURS: wholeNumberSetting(168, 1, 8760),
    SIGN_IN_LIMIT_PER_ADDRESS: wholeNumberSetting(5),
    SIGN_IN_LIMIT_PER_CLIENT: wholeNumberSetting(100),
  }),
);

export interface MapTiles {
  url: string;
  attribution: string | null;
  /** The server as a source of a content security policy. */
  source: string;
}

/** Only the first label of the host may vary, as `{s}`. */
const TILE_SERVER = /^https?:\/\/(?:\{s\}\.)?[a-z\d.-]+(?::\d+)?(?=\/\S*$)/i;

function isTileUrl(url: string): boolean {
  return TILE_SERVER.test(url) && /\{z\}/.test(url) && /\{x\}/.test(url) && /\{-?y\}/.test(url);
}

/** Null where maps are drawn from the hub's own outlines alone. */
export const mapTilesOf = perHub(({ env }): MapTiles | null => {
  const { MAP_TILE_URL: url, MAP_TILE_ATTRIBUTION: attribution = null } = readSettings(env, {
    MAP_TILE_URL: z.string().refine(isTileUrl, 'must be such as https://tiles.example/{z}/{x}/{y}.png').optional(),
    MAP_TILE_ATTRIBUTION: z.string().optional(),
  });
  const server = url && TILE_SERVER.exec(url)?.[0];
  return url && server ? { url, attribution, source: server.replace('{s}', '*') } : null;
});
