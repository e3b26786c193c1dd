/** The states of an order. */
export const STATUSES = ['new', 'paid', 'shipped', 'cancelled'] as const;

/** The states of an issue or a milestone. */
export const STATES = ['open', 'closed'] as const;

/** The kinds of GitHub account. */
export const USER_TYPES = ['User', 'Bot', 'Organization'] as const;

/** A postcode. The rule is a shared pattern because each library has its own idea of formats such as email. */
export const POSTCODE = /^\d{5}$/;

/** An ISO date and time with an offset, for contenders that have no such check of their own. */
export const TIMESTAMP = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:\d\d)$/;
