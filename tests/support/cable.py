"""A loopback relay to the database that a test can cut, so that no shared server is touched."""

import socket
import threading
from contextlib import contextmanager, suppress


class Cable:
    def __init__(self, listener, target):
        self.listener, self.target = listener, target
        self.port = listener.getsockname()[1]
        self.is_cut, self.ends = False, []

    def relay(self):
        with suppress(OSError):
            while True:
                near, _ = self.listener.accept()
                if self.is_cut:
                    near.close()
                    continue
                far = socket.create_connection(self.target)
                self.ends += [near, far]
                for ends in ((near, far), (far, near)):
                    threading.Thread(target=_copy, args=ends, daemon=True).start()

    def cut(self):
        self.is_cut = True
        while self.ends:
            with suppress(OSError), self.ends.pop() as end:
                end.shutdown(socket.SHUT_RDWR)

    def mend(self):
        self.is_cut = False


def _copy(source, sink):
    with suppress(OSError):
        sink.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        while data := source.recv(65536):
            sink.sendall(data)
        sink.shutdown(socket.SHUT_RDWR)


@contextmanager
def cable_to(host, port):
    with socket.create_server(("127.0.0.1", 0)) as listener:
        cable = Cable(listener, (host, port))
        threading.Thread(target=cable.relay, daemon=True).start()
        try:
            yield cable
        finally:
            cable.cut()
            with suppress(OSError):
                listener.shutdown(socket.SHUT_RDWR)
