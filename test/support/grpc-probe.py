"""Makes one call with grpcio, and prints each answer and then the status as a line of JSON."""

import itertools
import json
import pathlib
import sys

import grpc
from cellwarden.v1 import telematics_pb2, telematics_pb2_grpc
from google.protobuf import json_format

address, method, fields, options = sys.argv[1:3] + [json.loads(text) for text in sys.argv[3:]]
pems = [pathlib.Path(options[name]).read_bytes() if name in options else None for name in ("ca", "key", "cert")]
direct = [("grpc.enable_http_proxy", 0)]
channel = (
    grpc.secure_channel(address, grpc.ssl_channel_credentials(*pems), direct)
    if pems[0]
    else grpc.insecure_channel(address, direct)
)
metadata = [("authorization", f"Bearer {options['token']}")] if "token" in options else []
request = json_format.ParseDict(fields, getattr(telematics_pb2, f"{method}Request")())

try:
    answer = getattr(telematics_pb2_grpc.TelematicsServiceStub(channel), method)(request, metadata=metadata, timeout=150)
    for each in itertools.islice(answer, options.get("count")) if method.startswith(("Watch", "Download")) else [answer]:
        print(json.dumps(json_format.MessageToDict(each)), flush=True)
    print(json.dumps({"code": "OK"}))
except grpc.RpcError as error:
    print(json.dumps({"code": error.code().name, "details": error.details()}))
