export { asValidated } from './as-validated';
export { bridged, type BridgedOptions } from './bridged';
export { fromClassValidator } from './from-class-validator';
export { fromClassTransformer } from './from-class-transformer';
