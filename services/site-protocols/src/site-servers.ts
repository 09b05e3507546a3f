import { MAX_DNP3_ADDRESS, type Pack } from "@cellwarden/config";
import { isBank } from "@cellwarden/config/bank";
import { InputError } from "@cellwarden/input";
import { type Service, type ServiceContext, ServiceGroup } from "@cellwarden/runtime";
import { LiveView } from "@cellwarden/view/live";
import { Pacer } from "./pacer.ts";
import { type PackSource, type Snapshot, snapshotOf } from "./snapshot.ts";

// Modbus has no higher unit id.
const MAX_MODBUS_PACKS = 247;

/** The Modbus, SNMP and DNP3 servers that the gateway's settings turn on. Each is loaded only then. */
export function createSiteServers({ settings, packs, bus, dataDir, log }: ServiceContext): Service {
  const { modbus, snmp, dnp3, file } = settings;
  const view = new LiveView(bus, packs);
  const read = (pack: Pack): Snapshot =>
    snapshotOf(pack, view.state(pack.id), isBank(pack) ? pack.strings.map(read) : []);
  const sources = packs.map((pack): PackSource => ({ pack, read: () => read(pack) }));
  const pacer = new Pacer(log);
  let group = new ServiceGroup([]);
  return {
    async start(): Promise<void> {
      const servers: Service[] = [];
      if (modbus) {
        if (packs.length > MAX_MODBUS_PACKS)
          throw new InputError(`modbus: one gateway can serve ${MAX_MODBUS_PACKS} packs at most`, { file });
        const { ModbusServer } = await import("./modbus/modbus-server.ts");
        servers.push(new ModbusServer(modbus, sources, pacer, log));
      }
      if (snmp) {
        const { SnmpService } = await import("./snmp/snmp-service.ts");
        servers.push(new SnmpService({ ...snmp, file }, sources, dataDir, pacer, log));
      }
      if (dnp3) {
        const last = dnp3.address + packs.length - 1;
        if (last > MAX_DNP3_ADDRESS)
          throw new InputError(`dnp3: the last pack would have the address ${last}, which is reserved`, {
            file,
          });
        const { Dnp3Server } = await import("./dnp3/dnp3-server.ts");
        servers.push(new Dnp3Server(dnp3, sources, pacer, log));
      }
      group = new ServiceGroup(servers);
      await group.start();
      if (servers.length > 0) view.start();
    },
    addresses: () => group.addresses(),
    async stop(): Promise<void> {
      view.stop();
      await group.stop();
    },
  };
}
