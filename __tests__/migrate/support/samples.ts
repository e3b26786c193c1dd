/** The arguments that a decorator needs, or that are worth trying. Any other decorator is tried with none. */
export const ARGUMENTS: Record<string, string[]> = {
  ArrayContains: ["['a']"],
  ArrayMaxSize: ['1'],
  ArrayMinSize: ['2'],
  ArrayNotContains: ["['a']"],
  Contains: ["'b'"],
  Equals: ["'abc'"],
  IsAlphanumeric: ['', "'de-DE'"],
  IsBase64: ['', '{ urlSafe: true }'],
  IsByteLength: ['1, 3'],
  IsDateString: ['', '{ strict: true }'],
  IsDivisibleBy: ['2'],
  IsEmail: ['', '{ allow_display_name: true }', '{ require_tld: false }'],
  IsEnum: ["['abc', 'EUR']", "{ a: 'abc' }"],
  IsFQDN: ['', '{ require_tld: false }'],
  IsHash: ["'md5'"],
  IsIdentityCard: ["'ES'"],
  IsIn: ["['abc', 'EUR']"],
  IsIP: ['', '4', "'6'"],
  IsMobilePhone: ['', "'en-GB'", "'en-GB', { strictMode: true }"],
  IsNotIn: ["['abc']"],
  IsNumber: ['', '{ maxDecimalPlaces: 1 }'],
  IsNumberString: ['', '{ no_symbols: true }'],
  IsPassportNumber: ["'GB'"],
  IsPostalCode: ["'US'"],
  IsStrongPassword: ['', '{ minLength: 3, minUppercase: 0, minSymbols: 0, minNumbers: 0 }'],
  IsUrl: ['', '{ require_tld: false }', "{ protocols: ['https'], require_protocol: true }"],
  IsUUID: ['', '4', "'loose'"],
  Length: ['1, 3'],
  Matches: ['/^a/', "'^A', 'i'"],
  Max: ['2'],
  MaxLength: ['3'],
  Min: ['2'],
  MinLength: ['4'],
  NotContains: ["'b'"],
  NotEquals: ["'abc'"],
};

const WORDS = `
abc ABC Abc1!xyz Größe ａｂｃ ａb ab❤️ 😀 true 0 5 -5 +5 1.5 1e3 017 90210 65536 1,000.00 0x1f 91 -181 52.1,4.3
a@b ida@example.com üte@example.org localhost example.com example.com. http://localhost https://example.com/a?b#c
ftp://example.com javascript:alert(1) 192.0.2.1 192.0.2.256 2001:db8::1 01:23:45:67:89:ab +447400123456 07400123456
GB gb GBR 826 en en-GB en_US EUR eur Europe/London europe/london UTC +01:00 Mars/Olympus 23:59 1.2.3 1.2.3-rc.1 v1.2.3
2027-03-01 2027-02-30 2027-03-01T08:30 2027-03-01T08:30:00Z 2027-W09-1 20270301 #fa0 ffaa00 #ffaa0 hsl(1,2%,3%) rgb(1,2,3)
{} {"a":1} [1] "a" null { YWJj YWI= YWI a-_b MFRGG=== e30.e30.YWJj e30.e30 data:text/plain;base64,YWJj text/plain
507f1f77bcf86cd799439011 0x507f1f77bcf86cd7994390 d41d8cd98f00b204e9800998ecf8427e -M1yvqZ3TzUJ4Vf_a1bC
3f2b8c1e-9d4a-4c6b-8e2f-7a1b5c9d3e60 3f2b8c1e-9d4a-1c6b-ce2f-7a1b5c9d3e60 00000000-0000-0000-0000-000000000000
GB82WEST12345698765432 GB82WEST12345698765433 DEUTDEFF 4111111111111111 4111-1111-1111-1111 4111111111111112
9780306406157 0378-5955 US0378331005 USAT29900609 99999999R 925076473 01-1234567 1BoatSLRHtKNngkdXEeobR76b53LETtpyT
0x0000000000000000000000000000000000000001 magnet:?xt=urn:btih:06E2A9683BF4DA92C73A661AC56F0ECC9C63C5B4`;

/** For each decorator, these hold a value that it passes and one that it refuses. */
export const SAMPLES: unknown[] = [
  ...WORDS.trim().split(/\s+/),
  ...['', ' ', ' abc ', 'abc\n', 'Ida <ida@example.com>', 'GB82 WEST 1234 5698 7654 32', 'a'.repeat(300)],
  ...[0, 1, 2, -3, 2.5, 2.25, 91, 181, true, false, null, undefined],
  ...[[], ['a'], ['b'], ['a', 'a'], ['a', 'b'], {}, { a: 1 }],
];
