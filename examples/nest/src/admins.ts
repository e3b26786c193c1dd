import { createHash, timingSafeEqual } from 'node:crypto';
import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import { ConfigService } from '@nestjs/config';
import type { Config } from './config.js';

const digestOf = (text: string) => createHash('sha256').update(text).digest();

/** Knows an admin by the key in a request's header. As a guard, it lets only them through. */
@Injectable()
export class Admins implements CanActivate {
  constructor(private readonly config: ConfigService<Config, true>) {}

  canActivate(context: ExecutionContext): boolean {
    const key = this.config.get('adminKey', { infer: true });
    const sent: string | undefined = context.switchToHttp().getRequest().headers['x-admin-key'];
    return !!key && !!sent && timingSafeEqual(digestOf(key), digestOf(sent));
  }
}
