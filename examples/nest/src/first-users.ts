import { Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import { loadAsync } from 'modelith';
import { User } from './models.js';
import { UsersService } from './users.service.js';

const FIRST_USERS = [
  {
    full_name: 'Ines Varga',
    nickname: 'Nes',
    email: 'ines@example.com',
    born: '1990-04-12',
    available_from: '2027-03-01T08:30:00Z',
    hourly_rate: '85.50',
    level: 'senior',
    skills: [
      { name: 'TypeScript', years: 8 },
      { name: 'SQL', years: 5 },
    ],
    notes: 'Asked for invoices by post',
  },
  { full_name: 'Tom Berg', nickname: 'Tom', email: 'tom@example.com', born: '2001-11-30', hourly_rate: '40' },
];

/** Puts two made-up users into an empty database, so that there is something to look at. */
@Injectable()
export class FirstUsers implements OnApplicationBootstrap {
  constructor(private readonly users: UsersService) {}

  async onApplicationBootstrap(): Promise<void> {
    for (const data of FIRST_USERS) {
      if (!(await this.users.isTaken(data.email))) {
        const options = { context: this.users, groups: ['admin'] };
        await this.users.add(await loadAsync(User, { ...data, password: crypto.randomUUID() }, options));
      }
    }
  }
}
