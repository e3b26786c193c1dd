import type { IncomingMessage } from 'node:http';
import { BadRequestException, PayloadTooLargeException } from '@nestjs/common';

/**
 * Reads a request's body and puts it back, so that an upload interceptor or a handler can still read it for itself.
 * Past the limit it stops reading, and rejects.
 */
export function readAhead(stream: IncomingMessage, maxBytes: number): Promise<Buffer> {
  const statedSize = Number(stream.headers['content-length']);
  const tooLarge = (): Error => new PayloadTooLargeException(`The multipart body is larger than ${maxBytes} bytes`);
  const cutOff = (): Error => new BadRequestException('The multipart body was cut off');
  if (statedSize > maxBytes) {
    return Promise.reject(tooLarge());
  }
  if (stream.destroyed) {
    return Promise.reject(cutOff());
  }
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;

    function stop(error?: Error): void {
      stream.off('readable', onReadable).off('end', onEnd).off('close', onCutOff).off('error', onCutOff);
      const bytes = Buffer.concat(chunks);
      // A stream ends a tick after its last byte is read, and not if bytes have been put back by then.
      if (!stream.readableEnded) {
        stream.unshift(bytes);
      }
      return error ? reject(error) : resolve(bytes);
    }

    function onReadable(): void {
      for (let chunk = stream.read(); chunk !== null; chunk = stream.read()) {
        chunks.push(chunk);
        size += chunk.length;
        if (size > maxBytes) {
          return stop(tooLarge());
        }
      }
      if (stream.complete || size === statedSize) {
        stop();
      }
    }

    const onEnd = (): void => stop();
    const onCutOff = (): void => stop(cutOff());
    stream.on('readable', onReadable).on('end', onEnd).on('close', onCutOff).on('error', onCutOff);
  });
}
