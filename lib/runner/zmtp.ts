/**
 * The client side of ZMTP 3.0 with the NULL mechanism, which is all that a local kernel needs.
 * npm's zeromq is a native add-on that is not reliable under Deno.
 */
import { Buffer } from "node:buffer";

const MORE = 1, LONG = 2, COMMAND = 4;

function frame(body: Uint8Array, flags: number): Uint8Array {
  const long = body.length > 255;
  const head = Buffer.alloc(long ? 9 : 2);
  head[0] = flags | (long ? LONG : 0);
  if (long) head.writeBigUInt64BE(BigInt(body.length), 1);
  else head[1] = body.length;
  return Buffer.concat([head, body]);
}

function greeting(): Uint8Array {
  const bytes = Buffer.alloc(64);
  bytes[0] = 0xff;
  bytes[9] = 0x7f;
  bytes[10] = 3;
  bytes.write("NULL", 12);
  return bytes;
}

export class Socket {
  private constructor(private readonly connection: Deno.TcpConn) {}

  /** Connects to a port on this machine. A SUB socket subscribes to everything. */
  static async open(port: number, type: "DEALER" | "SUB"): Promise<Socket> {
    const connection = await Deno.connect({ hostname: "127.0.0.1", port });
    const socket = new Socket(connection);
    try {
      connection.setNoDelay(true);
      await socket.write(greeting());
      await socket.read(64);
      const ready = `\x05READY\x0bSocket-Type\0\0\0${String.fromCharCode(type.length)}${type}`;
      await socket.write(frame(Buffer.from(ready), COMMAND));
      if (type === "SUB") await socket.send([Uint8Array.of(1)]);
      return socket;
    } catch (error) {
      socket.close();
      throw error;
    }
  }

  send(parts: Uint8Array[]): Promise<void> {
    return this.write(
      Buffer.concat(parts.map((p, i) => frame(p, i < parts.length - 1 ? MORE : 0))),
    );
  }

  /** The parts of the next message. Rejects when the connection ends. */
  async receive(): Promise<Buffer[]> {
    const parts: Buffer[] = [];
    while (true) {
      const flags = (await this.read(1))[0]!;
      const size = await this.read(flags & LONG ? 8 : 1);
      const body = await this.read(flags & LONG ? Number(size.readBigUInt64BE()) : size[0]!);
      if (flags & COMMAND) continue;
      parts.push(body);
      if (!(flags & MORE)) return parts;
    }
  }

  close(): void {
    this.connection.close();
  }

  private async write(bytes: Uint8Array): Promise<void> {
    for (let done = 0; done < bytes.length;) {
      done += await this.connection.write(bytes.subarray(done));
    }
  }

  private async read(length: number): Promise<Buffer> {
    const bytes = Buffer.alloc(length);
    for (let done = 0; done < length;) {
      const count = await this.connection.read(bytes.subarray(done));
      if (count === null) throw new Error("the connection to the kernel closed");
      done += count;
    }
    return bytes;
  }
}
