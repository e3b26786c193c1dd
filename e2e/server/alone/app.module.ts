import { Module } from '@nestjs/common';
import { APP_INTERCEPTOR, APP_PIPE } from '@nestjs/core';
import { ModelInterceptor, ModelPipe } from 'modelith/nest';
import { UsersController } from './users.controller.js';
import { UsersService } from './users.service.js';

@Module({
  controllers: [UsersController],
  providers: [
    UsersService,
    // Rules receive `context`: this is how the async rule on User.email reaches the service.
    { provide: APP_PIPE, inject: [UsersService], useFactory: (context: UsersService) => new ModelPipe({ context }) },
    { provide: APP_INTERCEPTOR, useValue: new ModelInterceptor() },
  ],
})
export class AppModule {}
