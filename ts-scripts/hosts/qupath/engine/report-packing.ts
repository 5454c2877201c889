import type { Packing } from '../../../qc/report/packing';
import { engineClass, type Twins } from './java';

const packer = engineClass<Twins<Packing>>('ReportPacking');

export const packing: Packing = {
  packBytes: (bytes) => packer.packBytes(bytes),
  packChannel: (pixels) => {
    const channel = packer.packChannel(pixels);
    return { packed: channel.packed(), maximum: channel.maximum() };
  },
};
