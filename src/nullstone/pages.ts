import { RemoteError } from '../failure.js';

/** How the server's paged lists look. It may also answer with a plain list, which is then whole. */
interface Page<T> {
  pages: number;
  items: T[] | null;
}

interface Dated {
  id?: number;
  uid?: string;
  createdAt?: string;
}

const MOST_PAGES = 200;

export function isPage<T>(answer: unknown): answer is Page<T> {
  const { pages, items } = (answer ?? {}) as Partial<Page<T>>;
  return typeof pages === 'number' && (items === null || Array.isArray(items));
}

/** Every entry of a paged list. One that runs from new to old is read only until there are `enough`. */
export async function readPages<T>(
  first: Page<T>,
  read: (page: number) => Promise<unknown>,
  enough: (newest: T[]) => boolean = () => false,
): Promise<T[]> {
  // An entry that is added meanwhile moves the others to the next page, so one can come twice.
  const found = new Map<unknown, T>();
  const time = (item: T | undefined): number => Date.parse((item as Dated | undefined)?.createdAt ?? '');
  for (let number = 1, page: unknown = first; isPage<T>(page) && number <= MOST_PAGES; page = await read(++number)) {
    for (const item of page.items ?? []) found.set((item as Dated).uid ?? (item as Dated).id ?? item, item);
    const items = [...found.values()];
    if (number >= page.pages || (time(items[0]) > time(items.at(-1)) && enough(items))) return items;
  }
  throw new RemoteError('Nullstone gave a list whose pages could not all be read. Try again.', 200);
}
