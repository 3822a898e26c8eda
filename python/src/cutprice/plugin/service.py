"""The plugin's end of the service in plugin.proto."""

import time
import traceback
from collections.abc import Callable, Iterator, Sequence

import grpc
from google.protobuf.message import Message

from ..errors import InputError
from . import plugin_pb2 as wire
from .component import Component, Methods

# An error's message ends with this many frames of its traceback.
_FRAMES_SHOWN = 2


class Service:
    def __init__(self, plugins: Sequence[type[Component]]) -> None:
        self.catalog = wire.Catalog(plugins=[plugin.describe() for plugin in plugins])
        self.plugins = {(plugin.kind, plugin.name): plugin for plugin in plugins}
        # The components of a process share the last model that was sent.
        self.model = wire.Model()

    def handler(self) -> grpc.GenericRpcHandler:
        return grpc.method_handlers_generic_handler(
            "cutprice.v1.Plugins",
            {
                "Describe": grpc.unary_unary_rpc_method_handler(lambda *_: self.catalog.SerializeToString()),
                "Serve": grpc.stream_stream_rpc_method_handler(self._serve),
            },
        )

    def _serve(self, calls: Iterator[bytes], context: grpc.ServicerContext) -> Iterator[bytes]:
        stream = Stream(self, context.add_callback)
        for call in calls:
            yield stream.answer(wire.Call.FromString(call)).SerializeToString()


class Stream:
    """The life of one component."""

    def __init__(self, service: Service, on_end: Callable[[Callable[[], None]], object]) -> None:
        self._service = service
        self._on_end = on_end
        self._methods: Methods = {"Open": (wire.Opening, self._open)}

    def answer(self, call: wire.Call) -> wire.Reply:
        if call.method not in self._methods:
            return wire.Reply(error=f"there is no method {call.method!r}")
        request_type, method = self._methods[call.method]
        try:
            request = request_type.FromString(call.payload)
            if isinstance(request, wire.Setup):
                self._share_model(request)
            start = time.perf_counter_ns()
            response = method(request)
            busy = time.perf_counter_ns() - start
            return wire.Reply(payload=response.SerializeToString(), nanoseconds=busy)
        except InputError as error:
            return wire.Reply(error=str(error) or "bad input", bad_input=True)
        except Exception as error:
            where = "".join(traceback.format_tb(error.__traceback__, limit=-_FRAMES_SHOWN))
            return wire.Reply(error=f"{type(error).__name__}: {error}\n{where}".rstrip())

    def _share_model(self, setup: wire.Setup) -> None:
        if setup.HasField("model"):
            self._service.model = setup.model
        else:
            setup.model.CopyFrom(self._service.model)

    def _open(self, opening: wire.Opening) -> Message:
        plugin = self._service.plugins.get((opening.kind, opening.name))
        if plugin is None:
            raise LookupError(f"this executable has no {opening.kind} named {opening.name}")
        component = plugin.open(opening.settings)
        self._on_end(component.cancelled.set)
        self._methods = component.methods()
        return wire.Nothing()
