/** A file's content, with the name that notes and messages call it by. */
export interface NamedBytes {
  name: string;
  bytes: Buffer;
}
