import { CacheInterceptor } from '@nestjs/cache-manager';
import {
  Body,
  ConflictException,
  Controller,
  ForbiddenException,
  Get,
  Post,
  Sse,
  UseGuards,
  UseInterceptors,
} from '@nestjs/common';
import { ApiDefaultResponse, ApiExtraModels, ApiOkResponse, ApiProperty, getSchemaPath } from '@nestjs/swagger';
import { Exclude } from 'class-transformer';
import { IsEmail } from 'class-validator';
import { asLiteral, modelOptions, property } from 'modelith';
import { Returns } from 'modelith/nest';
import { of } from 'rxjs';
import { Member, member, PublicMember } from './models.js';

class Legacy {
  @ApiProperty() @IsEmail() email: string = 'old@example.com';
  @Exclude() hash = 'secret';
}

@modelOptions({ name: 'Failure' })
class Problem {
  @ApiProperty({ format: 'uri' }) @property() link!: string;
  @ApiProperty({ enum: ['low', 'high'], enumName: 'Severity' }) @asLiteral('low', 'high') severity!: string;
}

const refusing = {
  canActivate(): never {
    throw new ForbiddenException({ member: member() });
  },
};

@Controller('responses')
export class ResponsesController {
  private count = 0;

  @Get('public')
  @ApiOkResponse({ type: PublicMember })
  async spread() {
    return { ...member(), internal: true };
  }

  @Get('conflict')
  conflict() {
    throw new ConflictException({ existing: member() });
  }

  @Get('guarded')
  @UseGuards(refusing)
  guarded() {}

  @Get('cached')
  @UseInterceptors(CacheInterceptor)
  @Returns(Member, { groups: [] })
  cached() {
    return Object.assign(member(), { fullName: `Call ${++this.count}` });
  }

  @Get('mixed')
  mixed() {
    return { member: member(), legacy: new Legacy() };
  }

  @Post('legacy')
  legacy(@Body() legacy: Legacy) {
    return legacy;
  }

  @Get('settled')
  settled() {
    const all = Promise.allSettled([Promise.reject(new Error('no')), 1]);
    return all.then((settled) => ({ settled, list: [1, undefined] }));
  }

  @Sse('events')
  @Returns(PublicMember)
  events() {
    return of({ id: '7', data: { ...member() } });
  }

  @Get('problem')
  @ApiExtraModels(Problem)
  @ApiDefaultResponse({ schema: { $ref: getSchemaPath(Problem) } })
  problem(): Member {
    return member();
  }
}
