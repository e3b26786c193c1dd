import type { Callable, Dictionary } from '../../support';
import { SWAGGER } from '../routes/metadata-keys';
import { overwrite } from '../routes/swagger-metadata';

/** Stops Swagger from deriving query parameters and `required` from the properties that it knows of a class. */
export function hideProperties(type: Callable): void {
  // While the document is made, Swagger adds each of the plugin's properties to this list unless it includes them.
  overwrite(SWAGGER.propertyList, Object.assign([], { includes: () => true }), type.prototype);
}

/** Makes Swagger write a class as this very schema: it copies the options of `@ApiSchema` over its own findings. */
export function publishSchema(carrier: Callable, name: string, schema: Dictionary): void {
  hideProperties(carrier);
  const withoutObject = schema.properties ? {} : { type: undefined, properties: undefined };
  overwrite(SWAGGER.schema, [{ ...withoutObject, ...schema, name }], carrier);
}
