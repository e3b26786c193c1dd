import { Body, Controller, Get, Param, Patch, Post, Query, UseGuards } from '@nestjs/common';
import { ApiSecurity } from '@nestjs/swagger';
import { Returns } from 'modelith/nest';
import { Admins } from './admins.js';
import { User, UserPage, UserPatch, UserQuery } from './models.js';
import { UsersService } from './users.service.js';

@Controller('api/users')
export class UsersController {
  constructor(private readonly users: UsersService) {}

  @Post()
  @Returns(User)
  signUp(@Body() user: User) {
    return this.users.add(user);
  }

  @Get()
  @Returns(UserPage)
  find(@Query() query: UserQuery) {
    return this.users.find(query);
  }

  @Get(':id')
  @Returns(User)
  get(@Param('id') id: number) {
    return this.users.get(id);
  }

  @Patch(':id')
  @Returns(User)
  async update(@Param('id') id: number, @Body() patch: UserPatch) {
    return this.users.update(await this.users.get(id), patch);
  }
}

@Controller('api/admin/users')
@UseGuards(Admins)
@ApiSecurity('admin')
export class AdminController {
  constructor(private readonly users: UsersService) {}

  // Groups that are named here also give the route a schema of its own in the OpenAPI document.
  @Get()
  @Returns(UserPage, { groups: ['admin'] })
  find(@Query() query: UserQuery) {
    return this.users.find(query);
  }
}
