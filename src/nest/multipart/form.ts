import { openAsBlob } from 'node:fs';
import { resolveType } from '../../engine';
import { type Dictionary, isObject } from '../../support';
import { Call } from '../routes/call';
import { type Argument, takesUploads } from '../routes/parameters';
import { readingOf } from './before-guards';
import { addPart, fieldTypesOf, holds, rootOf } from './fields';
import { isJsonFor } from './json-parts';
import { restoreSent } from './nested-views';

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
  // Another storage engine has sent the content elsewhere, and the handler takes it by `@UploadedFile()`.
  return uploads.filter((upload) => isObject(upload) && upload.fieldname && (upload.buffer || upload.path));
}

async function fileOf({ buffer, path, originalname, mimetype, fieldname }: Dictionary): Promise<File> {
  return new File([buffer ?? (await openAsBlob(path))], originalname ?? fieldname, { type: mimetype });
}

/** Adds what a file interceptor took, in memory or on disk. A file that no field can hold is only the handler's. */
async function addUploads(form: Dictionary, argument: Argument, call: Call): Promise<void> {
  const { controller, key } = call.route;
  const fieldTypes = fieldTypesOf(argument, call.settings.options);
  const takesOthers = !takesUploads(controller, key) && holds(resolveType(argument.type), 'file', 'any');
  for (const upload of uploadsOf(call.context!.getArgByIndex(0))) {
    const type = fieldTypes.get(upload.fieldname) ?? fieldTypes.get(rootOf(upload.fieldname));
    const file = await fileOf(upload);
    if (type ? holds(type, 'file', 'any') || isJsonFor(file, type) : takesOthers) {
      addPart(form, upload.fieldname, file);
    }
  }
}

async function readJsonFiles(form: Dictionary, argument: Argument, call: Call): Promise<void> {
  for (const [name, type] of fieldTypesOf(argument, call.settings.options)) {
    const read = (part: unknown): unknown => (part instanceof File && isJsonFor(part, type) ? part.text() : part);
    if (name in form) {
      form[name] = await (Array.isArray(form[name]) ? Promise.all(form[name].map(read)) : read(form[name]));
    }
  }
}

/** A multipart body as one object of texts and `File`s, whatever has parsed it. `piped` is what the pipes made of it. */
export async function formFor(argument: Argument, piped: unknown, call: Call): Promise<Dictionary> {
  const request = call.context!.getArgByIndex(0);
  const texts = argument.name ? { ...request.body, [argument.name]: piped } : piped;
  const form: Dictionary = Object.create(null);
  for (const [name, part] of Object.entries(texts ?? {})) {
    if (part !== undefined) {
      form[name] = await valueOfPart(part, name);
    }
  }
  const reading = readingOf(request);
  if (reading) {
    restoreSent(form, reading.views);
    reading.files.forEach(([name, file]) => addPart(form, name, file));
    return form;
  }
  await addUploads(form, argument, call);
  await readJsonFiles(form, argument, call);
  return form;
}
