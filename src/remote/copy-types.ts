import { addCopiedType } from '../engine/store/type-writes';
import { isEnumCode } from '../model/codes';
import { readAs } from '../model/lenient';
import { type SdsType, sdsTypeSchema } from '../model/stream';
import { fold, quoted } from '../model/text';
import { type CopyContext, keepDates, optionalList } from './copy-context';
import { type Resource, isWithheld } from './service';

/** The service leaves out an enum member's value if it is 0. Our store would take a missing value for the position. */
function restoreMemberValues(type: SdsType): void {
  const { BaseType, Properties = [], GenericArguments = [], DerivedTypes = [], SdsTypeCode = 'Empty' } = type;
  const valueless = Properties.filter(({ Value }) => Value === undefined);
  if (isEnumCode(SdsTypeCode) && valueless.length === 1) valueless[0]!.Value = 0;
  const nested = [BaseType, ...Properties.map(({ SdsType }) => SdsType), ...GenericArguments, ...DerivedTypes];
  for (const inner of nested) if (inner) restoreMemberValues(inner);
}

/** Copies types, reading and storing each of them once. */
export class TypeCopier {
  /** Both are by folded id. */
  private readonly requests = new Map<string, Promise<Resource>>();
  private readonly copied = new Set<string>();

  constructor(private readonly context: CopyContext) {}

  /** Someone who may not read types may still read the type of a stream. */
  async copyTypeOf(streamId: string, typeId: string): Promise<void> {
    const { service, from } = this.context;
    const type = await this.read(typeId).catch((error: unknown) => {
      if (!isWithheld(error)) throw error;
      return service.resource(from, 'Streams', streamId, 'Type');
    });
    this.store(type);
  }

  /** Copies a type that an asset type names. The service does not require that it exists. */
  async copyNamed(typeId: string): Promise<void> {
    if (this.copied.has(fold(typeId))) return;
    await this.context.omissions.attempt(`Type ${quoted(typeId)}`, async () => {
      try {
        this.store(await this.read(typeId));
      } catch (error) {
        const isMissing = isWithheld(error) && error.parameters.Status === 404;
        if (!isMissing) throw error;
      }
    });
  }

  async copyAll(): Promise<void> {
    for (const type of await optionalList(this.context, 'Types', 'Types that no stream uses')) {
      await this.context.omissions.attempt(`Type ${quoted(type.Id)}`, () => this.store(type));
    }
  }

  private read(id: string): Promise<Resource> {
    const { service, from } = this.context;
    const request = this.requests.get(fold(id)) ?? service.resource(from, 'Types', id);
    this.requests.set(fold(id), request);
    return request;
  }

  private store(resource: Resource): void {
    if (this.copied.has(fold(resource.Id))) return;
    const { into, omissions } = this.context;
    const type = readAs(sdsTypeSchema, resource);
    restoreMemberValues(type);
    if (addCopiedType(into, type) === 'created') keepDates(into.types, resource);
    omissions.addUnknownProperties(`type ${quoted(resource.Id)}`, sdsTypeSchema, resource);
    this.copied.add(fold(resource.Id));
  }
}
