"""Reads a pack, gives it a command, and follows its events. docs/grpc.md says how to generate the imports.

Usage: client.py ADDRESS SECRETS [close|open], where SECRETS is a folder from `cellwarden credentials`.
"""

import itertools
import pathlib
import sys

import grpc
from cellwarden.v1 import common_pb2, supervisor_pb2, telematics_pb2, telematics_pb2_grpc

address, secrets, *actions = sys.argv[1:]
ca, key, cert = (pathlib.Path(secrets, name).read_bytes() for name in ("ca.pem", "client.key", "client.pem"))

# To read on loopback, grpc.insecure_channel(address) is enough.
with grpc.secure_channel(address, grpc.ssl_channel_credentials(ca, key, cert)) as channel:
    gateway = telematics_pb2_grpc.TelematicsServiceStub(channel)
    pack = gateway.ListPacks(telematics_pb2.ListPacksRequest(), timeout=10).packs[0]

    states = gateway.WatchState(telematics_pb2.WatchStateRequest(pack_id=pack.id, parts=["hv"], rate_hz=5))
    for update in itertools.islice(states, 3):
        voltage = update.state.hv.pack_voltage_v
        # Protobuf reads an absent value as 0, so look at the quality first.
        is_valid = voltage.quality == common_pb2.QUALITY_VALID
        print(f"{pack.id}: {voltage.value:.1f} V" if is_valid else f"{pack.id}: no valid voltage")
    states.cancel()

    for action in actions:
        # Keep the last cursor, and no event is lost while you are away.
        events = gateway.WatchEvents(telematics_pb2.WatchEventsRequest(pack_id=pack.id))
        cursor = next(events).cursor
        events.cancel()

        command = telematics_pb2.SendCommandRequest(pack_id=pack.id, action=f"ACTION_{action.upper()}")
        outcome = gateway.SendCommand(command, timeout=60).outcome
        print(supervisor_pb2.Result.Name(outcome.result), outcome.reason)

        for update in gateway.WatchEvents(telematics_pb2.WatchEventsRequest(pack_id=pack.id, cursor=cursor)):
            print(update.event.text)
            if update.event.request.id == outcome.request_id:
                break
