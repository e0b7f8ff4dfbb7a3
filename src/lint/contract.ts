/** The parts of a module that contracts are matched against. */
export interface ModuleKind {
  category: string;
  subcategory: string;
  providerTypes: string[];
  platform: string;
  subplatform: string;
}

/** `category[:subcategory]/provider/platform[:subplatform]`, with an absent sub-part as `''`. */
export interface Contract {
  category: string;
  subcategory: string;
  provider: string;
  platform: string;
  subplatform: string;
}

export function parseContract(text: string): Contract | undefined {
  const parts = /^([^/:]*)(?::([^/]*))?\/([^/]*)\/([^:]*)(?::(.*))?$/s.exec(text);
  if (!parts) return undefined;
  const [, category = '', subcategory = '', provider = '', platform = '', subplatform = ''] = parts;
  return { category, subcategory, provider, platform, subplatform };
}

export function meetsContract(module: ModuleKind, contract: Contract): boolean {
  const fits = (wanted: string, actual: string): boolean => wanted === '*' || wanted === actual;
  return (
    fits(contract.category, module.category) &&
    fits(contract.subcategory || '*', module.subcategory) &&
    hasProvider(module, contract.provider) &&
    fits(contract.platform, module.platform) &&
    fits(contract.subplatform || '*', module.subplatform)
  );
}

/** Nullstone compares a list of providers as one string, so `aws,gcp` asks for exactly that list. */
export function hasProvider(module: ModuleKind, provider: string): boolean {
  return provider === '*' || module.providerTypes.includes(provider) || module.providerTypes.join(',') === provider;
}

/** The narrowest contract that a module meets. */
export function contractOf({ category, subcategory, providerTypes, platform, subplatform }: ModuleKind): string {
  const pair = (part: string, sub: string): string => (sub ? `${part}:${sub}` : part);
  return `${pair(category, subcategory)}/${providerTypes.join(',')}/${pair(platform, subplatform)}`;
}
