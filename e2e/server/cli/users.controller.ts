import { Body, Controller, Get, Post, Query, SerializeOptions } from '@nestjs/common';
import { ApiResponse } from '@nestjs/swagger';
import { Returns } from 'modelith/nest';
import { PublicUser, User } from './user.dto.js';

const row = () => ({ name: 'Ida', email: 'ida@example.com', password: 'secret' });

@Controller('users')
export class UsersController {
  @Post() async add(@Body() user: User): Promise<User> {
    return user;
  }
  @Get('query') async query(@Query() user: User): Promise<User[]> {
    return [user];
  }
  @Get('returns') @Returns(PublicUser) async returns(): Promise<User> {
    return row();
  }
  @Get('serialized') @SerializeOptions({ type: PublicUser }) async serialized(): Promise<User[]> {
    return [row()];
  }
  @Get('no-status') @ApiResponse({ type: PublicUser }) async noStatus(): Promise<User> {
    return row();
  }
  @Get('missing') async missing(): Promise<User | null> {
    return null;
  }
  @Get('partial') async partial(): Promise<User> {
    return Object.assign(new User(), { name: 'Ida' });
  }
  @Get('text') async text(): Promise<string> {
    return 'Ida';
  }
}

@Controller('public')
@SerializeOptions({ type: PublicUser })
export class PublicController {
  @Get() async get(): Promise<User> {
    return row();
  }
}
