import '@angular/compiler';
import { VERSION } from '@angular/core';
import { property } from 'modelith';
import { validateModel } from 'modelith/angular';

const versionOf = (full: string) => ({ full, major: full.split('.')[0], minor: full.split('.')[1] });

function requireBeside(full: string): void {
  jest.isolateModules(() => {
    jest.doMock('@angular/core', () => ({ VERSION: versionOf(full) }));
    jest.doMock('@angular/forms', () => ({}));
    jest.doMock('@angular/forms/signals', () => ({}));
    jest.requireActual('modelith/angular');
  });
}

describe('an Angular that is too old', () => {
  it('is named when the entry is loaded', () => {
    expect(() => requireBeside('19.2.25')).toThrow('modelith/angular needs Angular 21.0 or later, but 19.2.25 is');
  });

  it.each(['21.0.0', '22.0.1', '0.0.0-PLACEHOLDER'])('is not %s', (full) => {
    expect(() => requireBeside(full)).not.toThrow();
  });

  it('is named when a signal form is made', () => {
    class Note {
      @property() text!: string;
    }
    const installed = { ...VERSION };
    Object.assign(VERSION, versionOf('21.1.4'));
    try {
      expect(() => validateModel({} as never, Note)).toThrow('validateModel needs Angular 21.2 or later, but 21.1.4');
    } finally {
      Object.assign(VERSION, installed);
    }
  });
});
