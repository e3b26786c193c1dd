import { Body, Controller, Get, Param, ParseArrayPipe, ParseIntPipe, Patch, Post, Query } from '@nestjs/common';
import { SerializeOptions } from '@nestjs/common';
import { CreateMember, Member, MemberQuery, Pet, UpdateMember } from './members.dto.js';

export const memberWith = (id: number): Member =>
  Object.assign(new Member(), { id, email: 'ida@example.com', passwordHash: 'secret', note: 'Pays late' });

// The routes that take data answer with what reached them.
@Controller('members')
export class MembersController {
  @Post()
  create(@Body() member: CreateMember) {
    return { ...member, joined: member.joined?.getUTCFullYear() };
  }

  @Patch(':id')
  update(@Param('id', ParseIntPipe) id: number, @Body() changes: UpdateMember) {
    return { id, ...changes };
  }

  @Post('pets')
  addPets(@Body(new ParseArrayPipe({ items: Pet, whitelist: true })) pets: Pet[]) {
    return pets;
  }

  @Get()
  search(@Query() query: MemberQuery) {
    return { ...query };
  }

  @Get(':id')
  async find(@Param('id', ParseIntPipe) id: number): Promise<Member> {
    return memberWith(id);
  }

  @Get(':id/staff')
  @SerializeOptions({ groups: ['staff'] })
  findForStaff(@Param('id', ParseIntPipe) id: number): Member {
    return memberWith(id);
  }
}
