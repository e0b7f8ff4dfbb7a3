import type { EffectiveBlock } from '../config/effective.js';
import { CATEGORY_OF } from '../config/model.js';
import { meetsContract, parseContract } from '../lint/contract.js';
import type { Library } from './library.js';

export interface Candidate {
  block: EffectiveBlock;
  /** False where only its section fits, and its module or the contract is not known. */
  sure: boolean;
}

/** The blocks that a connection with this contract could point at. Without a contract, any could. */
export async function candidatesFor(
  text: string | undefined,
  blocks: EffectiveBlock[],
  library: Library,
): Promise<Candidate[]> {
  const contract = parseContract(text ?? '');
  if (!contract) return blocks.map((block) => ({ block, sure: false }));
  const inSection = blocks.filter(({ section }) => ['*', CATEGORY_OF[section]].includes(contract.category));
  const interfaces = await library.interfaces(inSection);
  return inSection.flatMap((block) => {
    const kind = interfaces.of(block)?.kind;
    return !kind || meetsContract(kind, contract) ? { block, sure: kind !== undefined } : [];
  });
}
