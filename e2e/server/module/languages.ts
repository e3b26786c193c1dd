import { Body, Controller, Module, Post } from '@nestjs/common';
import { property } from 'modelith';
import { de, translator } from 'modelith/locales';
import { ModelithModule } from 'modelith/nest';
import { AcceptLanguageResolver, I18nContext, I18nLoader, I18nModule } from 'nestjs-i18n';

const TEXTS = { de: { user: { name: 'Vorname' } }, en: { user: { name: 'First name' } } };

class Texts extends I18nLoader {
  languages = async () => Object.keys(TEXTS);
  load = async () => TEXTS;
}

class Signup {
  @property({ i18n: 'user.name' }) name!: string;
}

@Controller()
class Signups {
  @Post() add(@Body() _signup: Signup) {}
}

const translators = new Map([['de', translator(de)]]);

/** The manual's recipe for nestjs-i18n. */
@Module({
  imports: [
    I18nModule.forRoot({
      fallbackLanguage: 'en',
      loader: Texts,
      loaderOptions: {},
      resolvers: [AcceptLanguageResolver],
    }),
    ModelithModule.forRoot({
      context: (context) => ({ i18n: I18nContext.current(context) }),
      translate: (key, params, { i18n }) =>
        key.startsWith('modelith.') ? translators.get(i18n.lang)?.(key, params) : i18n.t(key, { args: params }),
    }),
  ],
  controllers: [Signups],
})
export class LanguagesModule {}
