// The members of `Store`. A module, because each has to be a type as well as a value.
export { Common } from './common';
export { Form } from './form';
