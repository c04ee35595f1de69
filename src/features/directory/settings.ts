import { perHub } from '../../platform/hub.js';
import { readSettings, wholeNumberSetting } from '../../platform/settings.js';

/** Section 7 says only "regularly", so these are the hub's targets. */
export const directorySettings = perHub(({ env }) =>
  readSettings(env, {
    CONTACT_EDITION_MONTHS: wholeNumberSetting(6, 1, 60),
    CONTACT_CONFIRMATION_MONTHS: wholeNumberSetting(6, 1, 60),
    CONTACT_REMINDER_DAYS: wholeNumberSetting(14, 1, 365),
  }),
);
