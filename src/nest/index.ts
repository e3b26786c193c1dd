export { ModelithModule } from './module/modelith-module';
export type { DocumentOptions, ModelithAsyncOptions, ModelithOptions } from './module/options';
export { documentModels } from './openapi/document-models';
export { ModelPipe, type ModelPipeOptions } from './requests/model-pipe';
export { ModelInterceptor } from './responses/model-interceptor';
export { Returns, type ReturnsOptions } from './responses/returns';
