import type { Band, Carrier, CodeTable, NoTriggers, Triggers } from '../../radio/mou/index.js';
import type { Channel } from '../../radio/mou/channels.js';

export type BandMapper = Band;
export type ChannelMapper = Channel;
export type CodeTableMapper = CodeTable;
export type CarrierTriggersMapper = (Triggers | NoTriggers) & Pick<Carrier, 'side'>;
