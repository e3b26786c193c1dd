// The types are stated because esbuild emits no `design:type`.
import { dump, load, property } from 'modelith';
import * as valid from 'modelith/valid';

class Signup {
  @property({ type: String, valid: valid.length(1, 80) }) name!: string;
  @property({ type: String, valid: valid.email() }) email!: string;
  @property({ type: Number, valid: valid.min(18) }) age!: number;
}

/** Loads a form's data and writes it back. */
export const roundTrip = (data: unknown): unknown => dump(load(Signup, data));
