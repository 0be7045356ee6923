"""Serve the built book to this machine alone, until Ctrl-C."""

from contextlib import suppress
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

BOOK = Path(__file__).parents[1] / "build" / "book"
HOST, USUAL_PORT = "127.0.0.1", 8000


class Files(SimpleHTTPRequestHandler):
    """Files, with no log, and never from a cache that an earlier build has filled."""

    def guess_type(self, path: str) -> str:
        # The registry of Windows may call it plain text, which a browser will not run.
        return "text/javascript" if path.endswith(".js") else super().guess_type(path)

    def end_headers(self) -> None:
        self.send_header("Cache-Control", "no-cache")
        super().end_headers()

    def log_message(self, *_: object) -> None:
        pass


def book_server(port: int) -> ThreadingHTTPServer:
    """A server on this port, or on a free one if that is taken."""
    files = partial(Files, directory=BOOK)
    try:
        return ThreadingHTTPServer((HOST, port), files)
    except OSError:
        return ThreadingHTTPServer((HOST, 0), files)


if __name__ == "__main__":
    with book_server(USUAL_PORT) as server, suppress(KeyboardInterrupt):
        address = f"http://{HOST}:{server.server_port}/"
        print(f"The book is at {address}  (Ctrl-C stops the server)", flush=True)
        server.serve_forever()
