import { Column, CreateDateColumn, Entity, ManyToOne, OneToMany, PrimaryGeneratedColumn, type Relation } from 'typeorm';
import type { Level } from './models.js';

/** A row holds more than the API shows. A response has only the fields of the model that its route declares. */
@Entity('users')
export class UserEntity {
  @PrimaryGeneratedColumn() id!: number;
  @Column('text') fullName!: string;
  @Column('text', { nullable: true, unique: true }) nickname!: string | null;
  @Column('text', { unique: true }) email!: string;
  @Column('text') passwordHash!: string;
  @Column('date') born!: string;
  @Column('datetime', { nullable: true }) availableFrom!: Date | null;
  @Column('decimal', { precision: 6, scale: 2 }) hourlyRate!: string;
  @Column('text') level!: Level;
  @Column('boolean', { default: false }) remote!: boolean;
  @Column('text', { nullable: true }) notes!: string | null;
  @CreateDateColumn() createdAt!: Date;

  @OneToMany(() => SkillEntity, (skill) => skill.user, { cascade: true, eager: true })
  skills!: Relation<SkillEntity>[];
}

@Entity('skills')
export class SkillEntity {
  @PrimaryGeneratedColumn() id!: number;
  @Column('text') name!: string;
  @Column('integer') years!: number;

  @ManyToOne(() => UserEntity, (user) => user.skills, { orphanedRowAction: 'delete' })
  user!: Relation<UserEntity>;
}

@Entity('photos')
export class PhotoEntity {
  @Column('integer', { primary: true }) userId!: number;
  @Column('text') caption!: string;
  @Column('text') type!: string;
  @Column('integer') size!: number;
  @Column('blob') content!: Uint8Array;
}
