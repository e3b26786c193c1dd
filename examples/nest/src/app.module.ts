import { Module } from '@nestjs/common';
import { ConfigModule, ConfigService } from '@nestjs/config';
import { TypeOrmModule } from '@nestjs/typeorm';
import { load } from 'modelith';
import { ModelithModule } from 'modelith/nest';
import { Admins } from './admins.js';
import { Config } from './config.js';
import { UsersModule } from './users.module.js';
import { UsersService } from './users.service.js';

@Module({
  imports: [
    ConfigModule.forRoot({ isGlobal: true, validate: (env) => load(Config, env, { coerce: true }) }),
    TypeOrmModule.forRootAsync({
      inject: [ConfigService],
      useFactory: (config: ConfigService<Config, true>) => {
        const location = config.get('databaseFile', { infer: true });
        return { type: 'sqljs', location, autoSave: !!location, autoLoadEntities: true, synchronize: true };
      },
    }),
    // `ModelithModule.forRoot()` is enough for an app whose rules ask no service and whose fields have no groups.
    ModelithModule.forRootAsync({
      imports: [UsersModule],
      inject: [UsersService, Admins],
      useFactory: (users: UsersService, admins: Admins) => ({
        context: users,
        groups: (context) => (admins.canActivate(context) ? ['admin'] : []),
        // For the OpenAPI document: `User` and `UserInput`, each with the admin's fields as optional.
        splitSchemas: true,
        documentedGroups: ['admin'],
      }),
    }),
    UsersModule,
  ],
})
export class AppModule {}
