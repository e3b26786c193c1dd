import { once } from 'node:events';
import { buffer } from 'node:stream/consumers';
import { BadRequestException, PayloadTooLargeException } from '@nestjs/common';
import busboy from 'busboy';
import { isString } from '../../support';

/** A part's name, and its text or file. */
export type Part = [name: string, value: string | File];

/** Each part takes time, and a small body can hold very many. */
const MAX_PARTS = 1000;

const malformed = (cause?: unknown): Error =>
  new BadRequestException('The multipart body is malformed', { cause, description: 'Bad Request' });

/** Browsers and curl write quotes and line breaks in a name so, and escape nothing else. */
const unescaped = (name: string): string => name.replace(/%(22|0D|0A)/gi, decodeURIComponent);

/** Runs busboy over a body, and tells whether that has as many parts as `limit`. */
async function scan(
  bytes: Buffer,
  contentType: string,
  limit: number,
  listen?: (parser: busboy.Busboy) => void,
): Promise<boolean> {
  let reachesLimit = false;
  try {
    const headers = { 'content-type': contentType };
    const limits = { parts: limit, fieldSize: Infinity };
    const parser = busboy({ headers, limits, defParamCharset: 'utf8', preservePath: true });
    // It may report several errors, and one that nothing listens for would end the process.
    parser.on('error', () => {}).on('partsLimit', () => (reachesLimit = true));
    listen?.(parser);
    const closed = once(parser, 'close');
    parser.end(bytes);
    await closed;
  } catch (cause) {
    throw malformed(cause);
  }
  return reachesLimit;
}

function valueOfFile(content: Buffer, { filename, mimeType }: busboy.FileInfo): string | File {
  // busboy takes any part of the type application/octet-stream for a file. An empty one is a file input left empty.
  if (filename === undefined && content.length) {
    return content.toString();
  }
  return new File([content as Buffer<ArrayBuffer>], unescaped(filename ?? ''), { type: mimeType });
}

function checked([name, value]: [string | undefined, unknown]): Part {
  if (name === undefined) {
    throw malformed();
  }
  if (!isString(value) && !(value instanceof File)) {
    throw new BadRequestException(`The multipart field ${name} is in a character set that cannot be read`);
  }
  return [unescaped(name), value];
}

/** The parts of a multipart body, in order. */
export async function partsOf(bytes: Buffer, contentType: string): Promise<Part[]> {
  const found: [name: string, value: unknown][] = [];
  const hasTooMany = await scan(bytes, contentType, MAX_PARTS + 1, (parser) => {
    parser.on('field', (name, text) => found.push([name, text]));
    parser.on('file', (name, stream, info) => {
      // A file that is cut off fails the whole scan.
      const ignore = (): undefined => undefined;
      found.push([name, buffer(stream).then((content) => valueOfFile(content, info), ignore)]);
    });
  });
  if (hasTooMany) {
    throw new PayloadTooLargeException(`The multipart body has more than ${MAX_PARTS} parts`);
  }
  // busboy passes over a part whose Content-Disposition it cannot read, and only its count shows that.
  if (await scan(bytes, contentType, found.length + 1)) {
    throw malformed();
  }
  return Promise.all(found.map(async ([name, value]) => checked([name, await value])));
}
