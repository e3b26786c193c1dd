/** The seven verbs, as a request names them. */
export type Method = 'get' | 'head' | 'post' | 'put' | 'patch' | 'delete' | 'options';

/** What a call of a decorated method prepares. `params` and `data` are absent when there are none. */
export interface ApiRequest {
  method: Method;
  url: string;
  params?: Record<string, any>;
  data?: any;
}

/** Sends a request. The decorated method returns what this returns. */
export type Transport = (request: ApiRequest) => unknown;
