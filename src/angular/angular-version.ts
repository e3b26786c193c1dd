import { VERSION } from '@angular/core';

/** Throws, and names both versions, if the installed Angular is older than a part of this entry needs. */
export function needAngular(user: string, major: number, minor = 0): void {
  const age = major - Number(VERSION.major) || minor - Number(VERSION.minor);
  // A build from Angular's own sources calls itself 0.0.0.
  if (age > 0 && VERSION.major !== '0') {
    throw new Error(`${user} needs Angular ${major}.${minor} or later, but ${VERSION.full} is installed`);
  }
}

// The build gives this file a chunk of its own. So `require` gets here before it misses `@angular/forms/signals`.
needAngular('modelith/angular', 21);
