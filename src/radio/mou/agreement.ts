export interface ReplacedAgreement {
  readonly title: string;
  /** ISO dates. There are two where each administration signed on its own day. */
  readonly signedOn: readonly string[];
}

/** Section 1. */
const REPLACED: readonly ReplacedAgreement[] = [
  { title: 'Technology Neutral 790-862 MHz', signedOn: ['2012-02-28', '2012-02-29'] },
  { title: 'UMTS 900 MHz, 1800 MHz', signedOn: ['2011-04-05'] },
  { title: 'Technology Neutral 2500-2690 MHz', signedOn: ['2008-01-30'] },
  { title: 'EGSM 900 MHz', signedOn: ['2005-11-04'] },
  { title: 'UMTS 2100 MHz', signedOn: ['2002-12-09'] },
  { title: 'GSM 900 MHz', signedOn: ['2000-11-22', '2000-12-19'] },
  { title: 'GSM 1800 MHz', signedOn: ['1999-09-01'] },
];

export const AGREEMENT = {
  reference: 'ComReg 14/83',
  title:
    'Memorandum of Understanding on frequency coordination between the Republic of Ireland and the United Kingdom, ' +
    '790 MHz to 2690 MHz',
  publishedOn: '2014-08-11',
  /** Section 11: the day of signature. */
  inForceFrom: '2014-07-07',
  /** Section 10. */
  withdrawalNoticeMonths: 6,
  /** Section 6: the framework for arrangements between operators. */
  frameworkSignedOn: '2005-05-01',
  replaced: REPLACED,
} as const;
