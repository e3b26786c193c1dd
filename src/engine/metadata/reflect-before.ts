/** `Reflect` as it was before `reflect-metadata` loaded. The build keeps this module apart, so that it runs first. */
export const REFLECT_BEFORE: PropertyDescriptorMap = Object.getOwnPropertyDescriptors(Reflect);
