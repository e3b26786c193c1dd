import { openAsBlob } from 'node:fs';
import type { IncomingMessage } from 'node:http';
import { BadRequestException, PayloadTooLargeException } from '@nestjs/common';
import { type Dictionary, isObject } from '../../engine/index';

/** Parsing takes time for each part, and a small body can hold very many. */
const MAX_PARTS = 1000;

/** Collects the parts of a form. A name that comes twice gives a list. */
function add(form: Dictionary, name: string, value: unknown): void {
  form[name] = name in form ? [form[name], value].flat() : value;
}

function readBytes(stream: IncomingMessage, maxBytes: number): Promise<Buffer<ArrayBuffer>> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    // The rest of a body that is too large is read and dropped, so that the client gets to see the answer.
    stream.on('data', (chunk: Buffer) => {
      size += chunk.length;
      if (size <= maxBytes) {
        chunks.push(chunk);
      } else if (size - chunk.length <= maxBytes) {
        chunks.length = 0;
        reject(new PayloadTooLargeException(`The multipart body is larger than ${maxBytes} bytes`));
      }
    });
    stream.once('end', () => resolve(Buffer.concat(chunks)));
    stream.once('error', (cause) => reject(new BadRequestException('The multipart body was cut off', { cause })));
  });
}

function assertFewParts(bytes: Buffer, contentType: string): void {
  const boundary = /;\s*boundary="?([^";]+)/i.exec(contentType)?.[1].trim() ?? '';
  const delimiter = `\r\n--${boundary}`;
  let count = 0;
  for (let at = bytes.indexOf(delimiter); at >= 0; at = bytes.indexOf(delimiter, at + delimiter.length)) {
    if (++count > MAX_PARTS) {
      throw new PayloadTooLargeException(`The multipart body has more than ${MAX_PARTS} parts`);
    }
  }
}

async function parseStream(stream: IncomingMessage, maxBytes: number): Promise<FormData> {
  const contentType = stream.headers['content-type']!;
  const bytes = await readBytes(stream, maxBytes);
  assertFewParts(bytes, contentType);
  try {
    return await new Response(bytes, { headers: { 'content-type': contentType } }).formData();
  } catch (cause) {
    throw new BadRequestException('The multipart body is malformed', { cause, description: 'Bad Request' });
  }
}

/** A file that one of Nest's file interceptors took, in memory or on disk. */
async function fileOfUpload({ buffer, path, originalname, mimetype, fieldname }: Dictionary): Promise<File[]> {
  // Another storage engine has sent the content elsewhere, and the handler takes it by `@UploadedFile()`.
  if (!buffer && !path) {
    return [];
  }
  return [new File([buffer ?? (await openAsBlob(path))], originalname ?? fieldname, { type: mimetype })];
}

/** A value that @fastify/multipart attached to the body: a part, or under `'keyValues'` its bare content. */
async function valueOfPart(part: unknown, name: string): Promise<unknown> {
  if (Array.isArray(part)) {
    return Promise.all(part.map((each) => valueOfPart(each, name)));
  }
  if (Buffer.isBuffer(part)) {
    return new File([part as Buffer<ArrayBuffer>], name);
  }
  if (!isObject(part) || !isObject(part.fields) || part.fieldname !== name) {
    return part;
  }
  const isFile = typeof part.toBuffer === 'function';
  return isFile ? new File([await part.toBuffer()], part.filename, { type: part.mimetype }) : part.value;
}

/** `FileInterceptor` sets `file`. The others set `files`, to a list or to lists by name. */
function uploadsOf({ file, files }: Dictionary): Dictionary[] {
  const uploads = [file, ...(isObject(files) ? Object.values(files).flat() : [])];
  return uploads.filter((upload) => isObject(upload) && upload.fieldname);
}

/** A multipart body as one object of texts and `File`s, whether a file interceptor or a plugin has parsed it or not. */
export async function readMultipart(request: Dictionary, maxBytes: number): Promise<Dictionary> {
  const form: Dictionary = Object.create(null);
  const stream: IncomingMessage = request.raw ?? request;
  if (!stream.readableDidRead && !stream.readableEnded) {
    for (const [name, value] of await parseStream(stream, maxBytes)) {
      add(form, name, value);
    }
    return form;
  }
  for (const [name, part] of Object.entries(request.body ?? {})) {
    form[name] = await valueOfPart(part, name);
  }
  for (const upload of uploadsOf(request)) {
    for (const file of await fileOfUpload(upload)) {
      add(form, upload.fieldname, file);
    }
  }
  return form;
}
