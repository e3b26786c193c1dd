import { plainToInstance } from 'class-transformer';
import { IsInt, Max, Min, validateSync } from 'class-validator';

class Settings {
  @IsInt() @Min(0) @Max(65535) PORT!: number;
}

export function readSettings(environment: object) {
  const settings = plainToInstance(Settings, environment, { enableImplicitConversion: true });
  const errors = validateSync(settings);
  if (errors.length > 0) {
    throw new Error(errors.toString());
  }
  return settings;
}
