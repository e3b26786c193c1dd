/** Under this key a ModelPipe or ModelInterceptor shows the type that it was given. Their prototypes have it too. */
export const STATED_TYPE = Symbol.for('modelith.nest.type');

/** Where `@Returns` keeps what it was told. */
export const RETURNS = 'modelith:returns';

/** Under this key a handler holds the name of its method, which a wrapper that copies metadata then has too. */
export const METHOD_NAME = 'modelith:method';

/** Marks the classes of the pipes and interceptors that the module adds to a route. */
export const ADDED = Symbol.for('modelith.nest.added');

// The rest are written out, since their packages are optional or do not export them. The end-to-end tests hold them
// to versions 11 and 12.

/** Where Nest's decorators keep what they know about a route. */
export const NEST = {
  arguments: '__routeArguments__',
  dependencies: 'self:paramtypes',
  graphqlArguments: 'graphql:args_type',
  headers: '__headers__',
  interceptors: '__interceptors__',
  messageKind: 'microservices:handler_type',
  method: 'method',
  pipes: '__pipes__',
  passthrough: '__responsePassthrough__',
  redirect: '__redirect__',
  resolverType: 'graphql:resolver_type',
  serializer: 'class_serializer:options',
  sse: '__sse__',
  status: '__httpCode__',
  template: '__renderTemplate__',
} as const;

/** Any one of these on a method makes it a handler of that transport. */
export const TRANSPORT_KEYS = {
  http: [NEST.method],
  rpc: ['microservices:pattern'],
  ws: ['websockets:message_mapping'],
  graphql: [NEST.resolverType, 'graphql:resolve_property', 'graphql:resolve_reference'],
} as const;

/** How a handler is reached, as Nest's `ExecutionContext` names it. */
export type Transport = keyof typeof TRANSPORT_KEYS;

/** Where Swagger's decorators do. */
export const SWAGGER = {
  consumes: 'swagger/apiConsumes',
  excludedController: 'swagger/apiExcludeController',
  excludedEndpoint: 'swagger/apiExcludeEndpoint',
  extraModels: 'swagger/apiExtraModels',
  parameters: 'swagger/apiParameters',
  property: 'swagger/apiModelProperties',
  propertyList: 'swagger/apiModelPropertiesArray',
  responses: 'swagger/apiResponse',
  schema: 'swagger/apiSchema',
  /** The static method that Swagger's compiler plugin adds to classes. */
  pluginFactory: '_OPENAPI_METADATA_FACTORY',
} as const;
