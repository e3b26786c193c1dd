/** One page of a longer list, as `createPage` returns it. */
export class Page<T = any> {
  constructor(
    /** The number of items on all pages. */
    public totalCount: number = 0,
    public totalPages: number = 0,
    public pageIndex: number = 0,
    public pageSize: number = 0,
    /** The items on this page. */
    public content: T[] = [],
  ) {}
}
