import '@angular/compiler';
import * as root from 'modelith';
import * as angular from 'modelith/angular';
import * as app from 'modelith/app';
import * as locales from 'modelith/locales';
import * as model from 'modelith/model';
import * as nest from 'modelith/nest';

// Whatever is listed here is kept for good. Add a name with care, and never remove one.
test.each([
  [
    'modelith',
    root,
    `DefinitionError ModelError ValueTransformer asAny asArray asBigInt asBoolean asBytes asClass asCustom asDate
    asDay asDecimal asEnum asEnumFloat64 asEnumString asFile asFloat64 asInt16 asInt32 asInt8 asInteger asLiteral asMap
    asNever asNullable asNumber asRecord asRegExp asSet asString asTuple asUint16 asUint32 asUint8 asUnion asUuidString
    assert assertModel clone configure decode dump dumpInput dumpQuery encode equals fieldsOf invariant jsonSchemaOf load
    loadAsync loadData loadValidAssert loadValidAssertArray loaderOf make mergeOf modelOptions nullable omitOf optional
    parse partialOf pickOf property schemaOf stringify toStructure tryLoad tryLoadAsync tryParse utils valid
    validationErrors validationErrorsAsync validationIssues verifyModels`,
  ],
  [
    'valid',
    root.valid,
    `and any arrayCount arrayDeepStrictUnique arrayOf arrayTuple async bigint boolean check checkAsync date defined email empty
    filterFn format func integer isNull isUndefined lambda length max maybe message min multipleOf never not notBlank
    number objHasKeys objInstance objProps objValidModel oneOf or pattern required scalar strictDeepEqual
    strictEqual string stringLength stringRegMatch stringUuid symbol unique url uuid when`,
  ],
  ['make', root.make, `arrayOf bigInt boolean date float int model modelsArray nullable string`],
  [
    'utils',
    root.utils,
    `__classModelPropertiesKey assertByValidator getAllPropertiesLabels getAllPropertiesMeta getMaybeMakeModelFn
    getProperties getPropertyLabel getPropertyMeta getPropertyValidator setProperty`,
  ],
  [
    'modelith/model',
    model,
    `Class DefaultOptions DefaultValidator Dto DtoBase ElementType Enum EnumBase Factory Label Model ModelBase
    NameField NonEmpty Normalizable Nullable Page Type Validatable ValidationResult Validator assign create
    createArray createPage defaultNormalizer enumerator isEnumClass isEnumerator normalize toJSON toJsonString`,
  ],
  [
    'modelith/app',
    app,
    `Data Delete Entity Get Head HttpError Inject Logger Middleware Options Params Patch Post Put RequestBuilder
    Store Transform UrlParam Validator createApp fetchTransport`,
  ],
  ['modelith/locales', locales, `de en es fr ja pt ru translator zh`],
  ['modelith/nest', nest, `ModelInterceptor ModelPipe ModelithModule Returns documentModels`],
  ['modelith/angular', angular, `applyIssues draftOf formGroupOf loadAs submitModel toModel validateModel`],
])('%s has exactly its public exports', (_name, entry, names) => {
  expect(Object.keys(entry).sort()).toEqual(names.split(/\s+/));
});
