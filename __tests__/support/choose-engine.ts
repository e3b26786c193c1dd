import { configure } from 'modelith';

configure({ compile: globalThis.ENGINE === 'generated' });
