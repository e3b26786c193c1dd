import { Injectable } from '@angular/core';
import { NativeDateAdapter } from '@angular/material/core';

const onLocalClock = (value: unknown) => (/^\d{4}-\d\d-\d\d$/.test(`${value}`) ? `${value}T00:00:00` : value);

/** Material reads `1990-04-12` as midnight in UTC, and so would show 11 April in America. */
@Injectable()
export class DayAdapter extends NativeDateAdapter {
  override deserialize(value: unknown): Date | null {
    return super.deserialize(onLocalClock(value));
  }

  override parse(value: unknown): Date | null {
    return super.parse(onLocalClock(value));
  }
}
