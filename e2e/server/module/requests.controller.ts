import { Body, Controller, Get, Headers, Injectable, Param, Post, Query, UseInterceptors } from '@nestjs/common';
import { FileInterceptor } from '@nestjs/platform-express';
import { asArray, asFile, nullable, optional, property } from 'modelith';
import { ModelPipe, Returns } from 'modelith/nest';
import { Member, member, Signed } from './models.js';

class Place {
  @property() country!: string;
}

class Search {
  @asArray(String) tags: string[] = [];
  @optional() @property() filter?: Place;
  @optional() @property() id?: number;
}

class Upload {
  @property() qty!: number;
  @nullable() @property({ type: String }) note: string | null = 'default';
  @optional() @property() place?: Place;
  @asFile({ maxBytes: 100 }) scan!: File;
}

class Tracing {
  @property({ name: 'X-Attempt' }) attempt!: number;
}

@Injectable()
class MemberByIdPipe {
  transform(id: string): Member {
    return Object.assign(member(), { fullName: `Member ${id}` });
  }
}

async function summaryOf({ scan, ...fields }: Upload): Promise<object> {
  return { ...fields, scan: [scan instanceof File, scan.name, scan.type, await scan.text()] };
}

@Controller('requests')
export class RequestsController {
  @Get('search/:id')
  search(@Param('id') id: string, @Query() search: Search) {
    return { path: id, search };
  }

  @Get('named')
  named(
    @Query('tags', new ModelPipe({ type: [String], optional: true })) tags: string[] | undefined,
    @Query('filter') filter: Place,
  ) {
    return { tags, filter };
  }

  @Post('upload')
  upload(@Body() upload: Upload) {
    return summaryOf(upload);
  }

  @Post('multer')
  @UseInterceptors(FileInterceptor('scan'))
  multer(@Body() upload: Upload) {
    return summaryOf(upload);
  }

  @Get('members/:id')
  lookUp(@Param('id', MemberByIdPipe) found: Member) {
    return found;
  }

  @Get('headers')
  headers(@Headers() tracing: Tracing) {
    return { attempt: tracing.attempt };
  }

  @Post('signed')
  @Returns(Signed)
  signed(@Body() signed: Signed) {
    return { ...signed, phone: signed.phone ?? 'not loaded' };
  }

  @Post('signed-list')
  @Returns([Signed])
  signedList(@Body(new ModelPipe({ type: [Signed] })) list: Signed[]) {
    return list.map((signed) => this.signed(signed));
  }
}
