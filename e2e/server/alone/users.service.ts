import { ConflictException, Injectable, NotFoundException } from '@nestjs/common';
import type { EmailDirectory, User, UserQuery } from './models.js';

@Injectable()
export class UsersService implements EmailDirectory {
  private readonly users = new Map<bigint, User>();
  // The first integer that a JavaScript number cannot hold.
  private nextId = 2n ** 53n + 1n;

  async isTaken(email: string): Promise<boolean> {
    return this.hasEmail(email);
  }

  add(users: User[]): User[] {
    // The async rule sees one address at a time, so it misses a repeat within a batch, or in a concurrent request.
    const emails = new Set(users.map((user) => user.email));
    if (emails.size < users.length || users.some((user) => this.hasEmail(user.email))) {
      throw new ConflictException('Each user needs an email address of their own');
    }
    for (const user of users) {
      user.id = this.nextId++;
      user.createdAt = new Date();
      this.users.set(user.id, user);
    }
    return users;
  }

  get(id: bigint): User {
    const user = this.users.get(id);
    if (!user) {
      throw new NotFoundException(`There is no user ${id}`);
    }
    return user;
  }

  find({ email, newsletter, tag, pageSize }: UserQuery): User[] {
    return [...this.users.values()]
      .filter((user) => email === undefined || user.email === email)
      .filter((user) => newsletter === undefined || user.newsletter === newsletter)
      .filter((user) => tag.every((wanted) => user.tags.includes(wanted)))
      .slice(0, pageSize);
  }

  private hasEmail(email: string): boolean {
    return [...this.users.values()].some((user) => user.email === email);
  }
}
