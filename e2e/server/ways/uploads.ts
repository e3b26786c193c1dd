import { createHash } from 'node:crypto';
import { Body, type CanActivate, Controller, type ExecutionContext, Get, Header, Post, Req } from '@nestjs/common';
import { asAny, asArray, asFile, optional, property } from 'modelith';
import { Returns } from 'modelith/nest';

class Upload {
  @property() title!: string;
  @asArray(String) tags: string[] = [];
  @asFile() scan!: File;
  @optional() @asFile() extra?: File;
}

/** Refuses a body that asks to be an admin. */
export const roleGuard: CanActivate = {
  canActivate: (context: ExecutionContext) =>
    context.getType() !== 'http' || context.switchToHttp().getRequest().body?.role !== 'admin',
};

const FORM = `<!doctype html><meta charset="utf-8">
<form method="post" enctype="multipart/form-data">
  <input name="title"><input name="tags" value="a"><input name="tags" value="b">
  <input type="file" name="scan"><input type="file" name="extra"><button>Send</button>
</form>`;

@Controller('uploads')
@Returns(asAny())
export class Uploads {
  @Get() @Header('content-type', 'text/html') form() {
    return FORM;
  }

  @Post() async add(@Body() { scan, extra, ...fields }: Upload) {
    const hash = createHash('sha256').update(await scan.text());
    return { ...fields, scan: [scan.name, scan.type, hash.digest('hex')], hasExtra: !!extra };
  }

  /** Reads the stream again, as an upload library would. */
  @Post('again') async again(@Body() _upload: Upload, @Req() request: any) {
    let size = 0;
    for await (const chunk of request.raw ?? request) {
      size += chunk.length;
    }
    return { isWhole: size === Number(request.headers['content-length']) };
  }

  @Get('memory') memory() {
    return { peak: process.resourceUsage().maxRSS * 1024 };
  }
}
