import { HttpInterceptorFn, provideHttpClient, withInterceptors } from '@angular/common/http';
import { ApplicationConfig, provideBrowserGlobalErrorListeners } from '@angular/core';
import { DateAdapter, provideNativeDateAdapter } from '@angular/material/core';
import { timeout } from 'rxjs';
import { DayAdapter } from './day-adapter';

/** A request that hangs fails after ten seconds, so that it can be tried again. */
const timeLimit: HttpInterceptorFn = (request, next) => next(request).pipe(timeout(10_000));

export const appConfig: ApplicationConfig = {
  providers: [
    provideBrowserGlobalErrorListeners(),
    provideHttpClient(withInterceptors([timeLimit])),
    provideNativeDateAdapter(),
    { provide: DateAdapter, useClass: DayAdapter },
  ],
};
