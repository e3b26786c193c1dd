// This app is built twice: by tsc, and by the Nest CLI with Swagger's plugin.
import { Module } from '@nestjs/common';
import { ModelithModule } from 'modelith/nest';
import { create, serve } from '../create.js';
import { PublicController, UsersController } from './users.controller.js';

@Module({ imports: [ModelithModule.forRoot()], controllers: [UsersController, PublicController] })
class CliModule {}

void create(CliModule).then(serve);
