/** Under this key a ModelPipe or ModelInterceptor shows `documentModels` the type that it was given. */
export const STATED_TYPE = Symbol.for('modelith.nest.type');

// The rest are written out, since Swagger is no dependency. The end-to-end tests hold them to versions 11 and 12.

/** Where Nest's decorators keep what they know about a route. */
export const NEST = {
  arguments: '__routeArguments__',
  interceptors: '__interceptors__',
  method: 'method',
  status: '__httpCode__',
  template: '__renderTemplate__',
} as const;

/** Where Swagger's decorators do. */
export const SWAGGER = {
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
