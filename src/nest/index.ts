export { documentModels } from './document-models';
export { ModelInterceptor } from './model-interceptor';
export { ModelPipe, type ModelPipeOptions } from './model-pipe';
