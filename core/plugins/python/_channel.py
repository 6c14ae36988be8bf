"""The socket to netspine. core/plugins/src/protocol.rs describes what travels on it."""

import json
import os
import socket
import sys
import threading
from dataclasses import dataclass, field
from typing import Any, BinaryIO, ClassVar

import numpy as np
from numpy.typing import NDArray

#: In place of the length of a text that is missing.
MISSING = -1


class PluginError(Exception):
    """Raise it to fail with just a message, for a network that the method does not suit."""


class Channel:
    """One process's way to netspine.

    Processes that shared a socket would read each other's answers. So each that the plugin starts
    has its own, which it opens when it first needs it.
    """

    of_this_process: ClassVar["Channel"]

    def __init__(self, address: str | None = None) -> None:
        #: Where other processes can reach netspine, once it listens for them.
        self.address = address
        self.connection: socket.socket | None = None
        self.opened: BinaryIO | None = None
        #: A plugin's threads may all report progress, and a call must get its own answer.
        self.lock = threading.RLock()
        self.inherited: list[object] = []
        Channel.of_this_process = self

    def __reduce__(self) -> tuple[Any, ...]:
        """A graph that is sent to another process uses that process's channel."""
        return channel_to, (self.listen(),)

    @property
    def is_available(self) -> bool:
        return self.opened is not None or self.address is not None

    @property
    def stream(self) -> BinaryIO:
        if self.opened is not None:
            return self.opened
        if self.address is None:
            raise PluginError(
                "on this system, netspine's routines can only be called from the plugin's own "
                "process; call them before you start other processes"
            )
        self.connection = socket.socket(socket.AF_UNIX)
        self.connection.connect("\0" + self.address)
        stream: Any = self.connection.makefile("rwb")
        self.opened = stream
        return self.stream

    def listen(self) -> str | None:
        """Has netspine accept other processes, and returns the address, if the system allows it."""
        with self.lock:
            if self.address is None and self.opened is not None and sys.platform == "linux":
                address = f"netspine-{os.urandom(16).hex()}"
                self.call({"Listen": address})
                self.address = address
            return self.address

    def leave_to_parent(self) -> None:
        """After a fork, gives up the parent's socket, and its lock, which may be held."""
        self.lock = threading.RLock()
        if self.connection is not None:
            # Closing the stream would flush into the socket what another thread had half sent.
            null = os.open(os.devnull, os.O_RDWR)
            os.dup2(null, self.connection.fileno(), inheritable=False)
            os.close(null)
            self.inherited += [self.connection, self.opened]
        self.connection = None
        self.opened = None

    def receive(self) -> Any:
        return json.loads(self.stream.readline())

    def receive_array(self, kind: str, count: int) -> NDArray[Any]:
        return np.frombuffer(self.stream.read(count * np.dtype(kind).itemsize), kind)

    def send(self, message: object, numbers: NDArray[Any] | None = None) -> None:
        content = json.dumps(message, allow_nan=False).encode() + b"\n"
        if numbers is not None:
            content += numbers.astype("<f8").tobytes()
        with self.lock:
            self.stream.write(content)
            self.stream.flush()

    def call(self, routine: object, numbers: NDArray[Any] | None = None) -> NDArray[np.float64]:
        """The result of one of netspine's own routines."""
        with self.lock:
            self.send({"Call": routine}, numbers)
            answer = self.receive()
            if "Err" in answer:
                raise ValueError(answer["Err"])
            return self.receive_array("<f8", answer["Ok"]).copy()


def channel_to(address: str | None) -> Channel:
    return getattr(Channel, "of_this_process", None) or Channel(address)


def sendable(text: str) -> str:
    """A lone surrogate would make a message unreadable."""
    return text.encode(errors="replace").decode()


@dataclass
class Texts:
    """A column as it arrived. Most plugins never look at it, so it is decoded on demand."""

    lengths: NDArray[np.int64]
    content: bytes

    @classmethod
    def receive(cls, channel: Channel, count: int) -> "Texts":
        lengths = channel.receive_array("<i8", count)
        return cls(lengths, channel.stream.read(int(lengths.clip(0).sum())))

    def decoded(self) -> NDArray[np.object_]:
        texts = np.full(len(self.lengths), None, object)
        start = 0
        for row, length in enumerate(self.lengths.tolist()):
            if length != MISSING:
                texts[row] = self.content[start : start + length].decode()
                start += length
        return texts


Column = NDArray[Any] | Texts


@dataclass
class Network:
    node_count: int
    is_directed: bool
    edges: NDArray[np.int64]
    weights: NDArray[np.float64] | None = None
    signed_weights: NDArray[np.float64] | None = None
    #: The size of each artifact, and all their agents in turn.
    memberships: tuple[NDArray[np.int64], NDArray[np.int64]] | None = None
    names: Texts | None = None
    node_attributes: dict[str, Column] = field(default_factory=dict)
    edge_attributes: dict[str, Column] = field(default_factory=dict)

    @classmethod
    def receive(cls, channel: Channel) -> "Network":
        header = channel.receive()
        node_count, edge_count = header["node_count"], header["edge_count"]
        # Unsigned node numbers would wrap around in a difference.
        edges = channel.receive_array("<u4", 2 * edge_count).astype(np.int64).reshape(-1, 2)
        network = cls(node_count, header["directed"], edges)
        if header["weighted"]:
            network.weights = channel.receive_array("<f8", edge_count).copy()
        if header["signed"]:
            network.signed_weights = channel.receive_array("<f8", edge_count).copy()
        if header["artifact_count"] is not None:
            sizes = channel.receive_array("<u4", header["artifact_count"]).astype(np.int64)
            agents = channel.receive_array("<u4", int(sizes.sum())).astype(np.int64)
            network.memberships = (sizes, agents)
        if header["named"]:
            network.names = Texts.receive(channel, node_count)
        for columns, listed, rows in [
            (network.node_attributes, header["node_attributes"], node_count),
            (network.edge_attributes, header["edge_attributes"], edge_count),
        ]:
            for column in listed:
                if column["numeric"]:
                    columns[column["name"]] = channel.receive_array("<f8", rows).copy()
                else:
                    columns[column["name"]] = Texts.receive(channel, rows)
        return network
