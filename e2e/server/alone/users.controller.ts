import { Body, Controller, Get, Param, Patch, Post, Query } from '@nestjs/common';
import { ApiCreatedResponse, ApiOkResponse } from '@nestjs/swagger';
import { ModelPipe } from 'modelith/nest';
import { type Notice, noticeType, User, UserPatch, UserQuery } from './models.js';
import { UsersService } from './users.service.js';

@Controller('api/users')
export class UsersController {
  constructor(private readonly users: UsersService) {}

  @Post()
  create(@Body() user: User): User {
    return this.users.add([user])[0];
  }

  // TypeScript reflects an array without its items, and a union as Object. Both need their type stated.
  @Post('batch')
  @ApiCreatedResponse({ type: [User] })
  createMany(@Body(new ModelPipe({ type: [User] })) users: User[]): User[] {
    return this.users.add(users);
  }

  @Post(':id/notices')
  @ApiCreatedResponse({ type: noticeType })
  notify(@Param('id') id: bigint, @Body(new ModelPipe({ type: noticeType })) notice: Notice): Notice {
    this.users.get(id);
    return notice;
  }

  @Get()
  @ApiOkResponse({ type: [User] })
  find(@Query() query: UserQuery): User[] {
    return this.users.find(query);
  }

  @Get(':id')
  get(@Param('id') id: bigint): User {
    return this.users.get(id);
  }

  // The patch holds exactly the keys that were sent, so no default overwrites a stored value.
  @Patch(':id')
  update(@Param('id') id: bigint, @Body() patch: UserPatch): User {
    return Object.assign(this.users.get(id), patch);
  }
}
