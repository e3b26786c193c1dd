// One class keeps its async rule through the bridge. The other stays, since it has a transform on the way out.
import { Body, Controller, Get, Post } from '@nestjs/common';
import { Exclude, Transform } from 'class-transformer';
import { IsString, Validate, ValidatorConstraint } from 'class-validator';
import { memberWith } from './members.controller.js';

@ValidatorConstraint({ async: true })
class IsUnused {
  async validate(code: string) {
    return code !== 'USED';
  }
}

export class RedeemCoupon {
  @IsString() @Validate(IsUnused) code!: string;
}

export class Coupon {
  @Transform(({ value }) => value / 100, { toPlainOnly: true }) worth = 250;
  @Exclude() pin = '1234';
}

@Controller('coupons')
export class CouponsController {
  @Post()
  redeem(@Body() coupon: RedeemCoupon) {
    return { ...coupon };
  }

  @Get()
  list() {
    return [{ coupon: new Coupon(), owner: memberWith(1) }];
  }
}
