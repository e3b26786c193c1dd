import { modelOptions, optional, property, valid } from 'modelith';

/** The environment, checked and typed. A wrong value stops the server with its name. */
@modelOptions({ naming: 'UPPER_UNDERSCORE' })
export class Config {
  @valid.integer() @valid.min(0) @valid.max(65535) port: number = 3000;

  /** Whoever sends this as `x-admin-key` is an admin. Without it, nobody is. */
  @optional() @valid.length(16) adminKey?: string;

  /** Where the database is saved. Without it, the data lasts as long as the process. */
  @optional() @property() databaseFile?: string;
}
