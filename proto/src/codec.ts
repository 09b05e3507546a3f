export interface Codec<Message> {
  /** Fills the fields that are not given with protobuf's defaults. */
  create(fields?: Partial<Message>): Message;
  encode(message: Message): Uint8Array;
  decode(bytes: Uint8Array): Message;
}
