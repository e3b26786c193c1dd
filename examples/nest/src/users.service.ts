import { randomBytes, scrypt } from 'node:crypto';
import { promisify } from 'node:util';
import { BadRequestException, ConflictException, Injectable, NotFoundException } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { type Issue, ModelError } from 'modelith';
import { Between, In, Not, QueryFailedError, Repository } from 'typeorm';
import type { EmailDirectory, User, UserPatch, UserQuery } from './models.js';
import { UserEntity } from './user.entity.js';

async function hashOf(password: string): Promise<string> {
  const salt = randomBytes(16).toString('hex');
  const hash = (await promisify(scrypt)(password, salt, 32)) as Buffer;
  return `${salt}:${hash.toString('hex')}`;
}

/** `Ada@example.com` and `ada@example.com` are one account, so an address is stored and looked up in lower case. */
const storedEmailOf = (email: string): string => email.toLowerCase();

const issueAt = (path: Issue['path'], message: string): Issue => ({ path, code: 'unique', message, params: {} });

@Injectable()
export class UsersService implements EmailDirectory {
  constructor(@InjectRepository(UserEntity) private readonly users: Repository<UserEntity>) {}

  isTaken(email: string): Promise<boolean> {
    return this.users.existsBy({ email: storedEmailOf(email) });
  }

  async get(id: number): Promise<UserEntity> {
    const user = await this.users.findOneBy({ id });
    if (!user) {
      throw new NotFoundException(`There is no user ${id}`);
    }
    return user;
  }

  async find({ levels, rate, email, page, pageSize }: UserQuery): Promise<{ items: UserEntity[]; total: number }> {
    const where = {
      ...(levels.length > 0 && { level: In(levels) }),
      ...(rate && { hourlyRate: Between(rate.min ?? '0', rate.max ?? '9999') }),
      ...(email && { email: storedEmailOf(email) }),
    };
    const skip = (page - 1) * pageSize;
    const [items, total] = await this.users.findAndCount({ where, order: { id: 'ASC' }, skip, take: pageSize });
    return { items, total };
  }

  async add({ password, ...user }: User): Promise<UserEntity> {
    await this.refuseRepeats(user, 0);
    const stored = { email: storedEmailOf(user.email), passwordHash: await hashOf(password) };
    return this.save(Object.assign(this.users.create(), user, stored));
  }

  async update(user: UserEntity, patch: UserPatch): Promise<UserEntity> {
    await this.refuseRepeats(patch, user.id);
    return this.save(Object.assign(user, patch));
  }

  private async save(user: UserEntity): Promise<UserEntity> {
    try {
      return await this.get((await this.users.save(user)).id);
    } catch (error) {
      // Two requests can pass the checks at the same moment. The unique index stops the second.
      const isRepeat = error instanceof QueryFailedError && error.message.includes('UNIQUE');
      throw isRepeat ? new ConflictException('That email or nickname has just been taken') : error;
    }
  }

  /** These checks need the stored user, so they are no rules. They answer like the module, and a form can show them. */
  private async refuseRepeats({ nickname, skills = [] }: Partial<User>, ownId: number): Promise<void> {
    const issues = skills.flatMap(({ name }, index) =>
      skills.findIndex((other) => other.name === name) < index
        ? [issueAt(['skills', index, 'name'], 'Skill is listed twice')]
        : [],
    );
    if (nickname && (await this.users.existsBy({ nickname, id: Not(ownId) }))) {
      issues.unshift(issueAt(['nickname'], 'Nickname is taken'));
    }
    if (issues.length) {
      const { errors: message } = new ModelError(issues);
      throw new BadRequestException({ message, error: 'Bad Request', statusCode: 400, issues });
    }
  }
}
