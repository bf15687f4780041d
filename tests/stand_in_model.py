"""Stand-ins for the pretrained model and for the hub, for tests that need neither's size."""

import hashlib
import threading
import zlib
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, HTTPServer

import numpy as np

from bilex_gui.pretrained import installation, vectors
from bilex_gui.pretrained.description import DIMENSIONS, FILES, ModelFile

CONTENTS = {"tokenizer.json": b"pieces " * 100, "model.safetensors": bytes(range(256)) * 4000}


class KnowingEncoder:
    """Gives a text about the vector of its translation, and notes what it was asked."""

    def __init__(self, dictionary):
        self.dictionary, self.read = dictionary, []

    def encode(self, texts, advance):
        self.read += texts
        advance(1)
        return np.array([self._meaning(text) + 0.4 * _noise(f"own {text}") for text in texts])

    def _meaning(self, text):
        words = self.dictionary.get(text, text).split()
        return sum(_noise(self.dictionary.get(word, word)) for word in words)


def _noise(text):
    return np.random.default_rng(zlib.crc32(text.encode())).normal(size=DIMENSIONS)


def know(monkeypatch, dictionary):
    encoder = KnowingEncoder(dictionary)
    monkeypatch.setattr(vectors, "_encoder", lambda: encoder)
    monkeypatch.setattr(installation, "EXTRA_MODULES", ())
    return encoder


def install(monkeypatch, dictionary):
    installation.folder().mkdir(parents=True, exist_ok=True)
    for file in FILES:
        (installation.folder() / file.name).touch()
    return know(monkeypatch, dictionary)


class _Hub(BaseHTTPRequestHandler):
    def do_GET(self):
        hub, name = self.server, self.path.rsplit("/", 1)[1]
        start = int(self.headers.get("Range", "bytes=0-")[6:-1])
        hub.requests.append((name, start))
        if hub.status != 200:
            self.send_error(hub.status)
            return
        start *= hub.resumes
        body = hub.contents[name][start:]
        self.send_response(206 if start else 200)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body[: hub.cut_after])

    def log_message(self, *_):
        pass


@contextmanager
def hub(monkeypatch):
    """Serves two small files in the model's place. Its attributes make it misbehave."""
    files = [ModelFile(n, len(one), hashlib.sha256(one).hexdigest()) for n, one in CONTENTS.items()]
    monkeypatch.setattr(installation, "FILES", files)
    with HTTPServer(("127.0.0.1", 0), _Hub) as server:
        server.contents, server.requests = dict(CONTENTS), []
        server.status, server.resumes, server.cut_after = 200, True, None
        server.handle_error = lambda *_: None  # a client that cancels hangs up
        monkeypatch.setenv("HF_ENDPOINT", f"http://127.0.0.1:{server.server_port}")
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        try:
            yield server
        finally:
            server.shutdown()
