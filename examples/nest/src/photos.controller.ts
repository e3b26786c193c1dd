import { Body, Controller, Get, NotFoundException, Param, Put, StreamableFile } from '@nestjs/common';
import { ApiOkResponse, ApiProduces } from '@nestjs/swagger';
import { InjectRepository } from '@nestjs/typeorm';
import { Returns } from 'modelith/nest';
import { Repository } from 'typeorm';
import { Photo, PhotoUpload } from './models.js';
import { PhotoEntity } from './user.entity.js';
import { UsersService } from './users.service.js';

@Controller('api/users/:id/photo')
export class PhotosController {
  constructor(
    private readonly users: UsersService,
    @InjectRepository(PhotoEntity) private readonly photos: Repository<PhotoEntity>,
  ) {}

  @Put()
  @Returns(Photo)
  async upload(@Param('id') id: number, @Body() { photo, caption }: PhotoUpload) {
    const user = await this.users.get(id);
    const content = Buffer.from(await photo.arrayBuffer());
    return this.photos.save({ userId: user.id, caption, type: photo.type, size: photo.size, content });
  }

  @Get()
  @ApiProduces('image/png', 'image/jpeg')
  @ApiOkResponse({ schema: { type: 'string', format: 'binary' } })
  async download(@Param('id') id: number) {
    const photo = await this.photos.findOneBy({ userId: id });
    if (!photo) {
      throw new NotFoundException(`User ${id} has no photo`);
    }
    return new StreamableFile(photo.content, { type: photo.type });
  }
}
