import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { Admins } from './admins.js';
import { FirstUsers } from './first-users.js';
import { PhotosController } from './photos.controller.js';
import { PhotoEntity, SkillEntity, UserEntity } from './user.entity.js';
import { AdminController, UsersController } from './users.controller.js';
import { UsersService } from './users.service.js';

@Module({
  imports: [TypeOrmModule.forFeature([UserEntity, SkillEntity, PhotoEntity])],
  controllers: [UsersController, PhotosController, AdminController],
  providers: [UsersService, Admins, FirstUsers],
  exports: [UsersService, Admins],
})
export class UsersModule {}
