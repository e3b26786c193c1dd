import { Module } from '@nestjs/common';
import { CouponsController } from './coupons.js';
import { MembersController } from './members.controller.js';

@Module({ controllers: [MembersController, CouponsController] })
export class AppModule {}
