const PACKAGES = ['class-validator', 'class-transformer', '@nestjs/mapped-types'];

/** The names of Nest's that the tests use. Its packages also export many that the others do. */
export const NEST = {
  '@nestjs/common': [
    ...['Body', 'Controller', 'Get', 'HttpStatus', 'Module', 'Param', 'Post', 'Query', 'Res', 'UsePipes'],
    ...['ClassSerializerInterceptor', 'ParseArrayPipe', 'SerializeOptions', 'UseInterceptors', 'ValidationPipe'],
    ...['BadRequestException', 'DefaultValuePipe', 'applyDecorators'],
  ],
  '@nestjs/core': ['APP_INTERCEPTOR', 'APP_PIPE', 'NestFactory', 'Reflector'],
};

/** A file of this code, which imports what it uses of the two libraries, the mapped types and these modules. */
export function withImports(code: string, others: Record<string, string[]> = {}): string {
  const words = new Set(code.match(/\w+/g));
  const offered = [
    ...PACKAGES.map((from) => [from, Object.keys(jest.requireActual(from))] as const),
    ...Object.entries(others),
  ];
  const lines = offered.flatMap(([from, names]) => {
    const used = names.filter((name) => words.has(name));
    return used.length ? `import { ${used.join(', ')} } from '${from}';` : [];
  });
  return `${lines.join('\n')}\n\n${code}\n`;
}
