"""A real JupyterHub on loopback, where two users each run the kernel. `pytest -s` prints the memory used."""

import json
import os
import secrets
import socket
import subprocess
import sys
import uuid
from collections.abc import Iterator
from contextlib import ExitStack, closing, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import psutil
import pytest
import requests
import websocket
from support import PATIENCE, ROOT, wait_until

USERS = ["first", "second"]


def free_ports(count: int) -> list[int]:
    with ExitStack() as held:
        listeners = [held.enter_context(socket.create_server(("127.0.0.1", 0))) for _ in range(count)]
        return [listener.getsockname()[1] for listener in listeners]


@dataclass
class Hub:
    process: subprocess.Popen[bytes]
    address: str
    token: str
    folder: Path

    def call(self, method: str, path: str, **body: Any) -> requests.Response:
        assert self.process.poll() is None, (self.folder / "hub.log").read_text()
        with requests.Session() as session:
            session.trust_env = False  # No proxy of the developer's.
            headers = {"Authorization": f"token {self.token}"}
            url = f"http://{self.address}{path}"
            return session.request(method, url, json=body or None, headers=headers, timeout=PATIENCE)

    def is_up(self) -> bool:
        with suppress(requests.ConnectionError):
            return self.call("GET", "/hub/api/users").ok
        return False

    def has_server(self, user: str) -> bool:
        return self.call("GET", f"/hub/api/users/{user}").json()["servers"].get("", {}).get("ready", False)

    def connect(self, user: str) -> websocket.WebSocket:
        started = self.call("POST", f"/user/{user}/api/kernels", name="nerode")
        assert started.ok, started.text
        return websocket.create_connection(
            f"ws://{self.address}/user/{user}/api/kernels/{started.json()['id']}/channels",
            header=[f"Authorization: token {self.token}"],
            timeout=PATIENCE,
            http_no_proxy=["127.0.0.1"],
        )


@pytest.fixture
def hub(tmp_path: Path) -> Iterator[Hub]:
    public, proxy_api, hub_api = free_ports(3)
    token = secrets.token_hex(16)
    scopes = ["admin:users", "admin:servers", "access:servers"]
    config = {
        "JupyterHub": {
            "bind_url": f"http://127.0.0.1:{public}",
            "hub_bind_url": f"http://127.0.0.1:{hub_api}",
            "authenticator_class": "dummy",
            "spawner_class": "simple",
            "services": [{"name": "test", "api_token": token}],
            "load_roles": [{"name": "test", "scopes": scopes, "services": ["test"]}],
            "tornado_settings": {"slow_spawn_timeout": 0},
        },
        "ConfigurableHTTPProxy": {"api_url": f"http://127.0.0.1:{proxy_api}"},
        "Authenticator": {"allowed_users": USERS},
        "DummyAuthenticator": {"password": secrets.token_hex(16)},
        "SimpleLocalProcessSpawner": {"home_dir_template": str(tmp_path / "{username}")},
        "Spawner": {
            "ip": "127.0.0.1",
            "args": ["--allow-root"],
            "environment": {"JUPYTER_PATH": os.environ["JUPYTER_PATH"]},
            "http_timeout": PATIENCE,
            "start_timeout": PATIENCE,
        },
    }
    (tmp_path / "hub.json").write_text(json.dumps(config))
    with (tmp_path / "hub.log").open("wb") as log:
        process = subprocess.Popen(
            [sys.executable, "-m", "jupyterhub", "-f", "hub.json"],
            cwd=tmp_path,
            stdout=log,
            stderr=log,
        )
    try:
        hub = Hub(process, f"127.0.0.1:{public}", token, tmp_path)
        wait_until(hub.is_up)
        yield hub
    finally:
        with suppress(psutil.NoSuchProcess):
            for child in psutil.Process(process.pid).children(recursive=True):
                with suppress(psutil.NoSuchProcess):
                    child.kill()
        process.kill()
        process.wait()


def execute(channels: websocket.WebSocket, code: str) -> list[str]:
    """The text of what a cell shows, and the message of its error."""
    request = uuid.uuid4().hex
    header = {"msg_id": request, "msg_type": "execute_request", "session": "test", "version": "5.3"}
    content = {"code": code, "stop_on_error": False}
    envelope = {"header": header, "parent_header": {}, "metadata": {}, "content": content, "channel": "shell"}
    channels.send(json.dumps(envelope))
    shown = []
    while True:
        message = json.loads(channels.recv())
        if message["parent_header"].get("msg_id") != request or message["channel"] != "iopub":
            continue
        content = message["content"]
        if content.get("execution_state") == "idle":
            return shown
        if "data" in content:
            shown.append(content["data"]["text/plain"].strip())
        elif "evalue" in content:
            shown.append(content["evalue"])


def test_two_users_each_run_their_own_kernel(hub: Hub) -> None:
    for user in USERS:
        assert hub.call("POST", f"/hub/api/users/{user}/server").ok
    wait_until(lambda: all(hub.has_server(user) for user in USERS))

    with closing(hub.connect("first")) as first, closing(hub.connect("second")) as second:
        assert execute(first, "M = minimize(/(a+b)*abb/)\nsize(M)") == ["4"]
        assert execute(second, "size(M)") == ["`M` is not defined"]
        assert execute(second, 'M = minimize(/a*/)\nsave(M, "m.nrd")\nsize(M)')[-1] == "1"
        assert execute(first, "size(M)") == ["4"]
        assert [path.parent.name for path in hub.folder.glob("*/m.nrd")] == ["second"]

        tour = json.loads((ROOT / "notebooks" / "00-tour.ipynb").read_text())
        for cell in tour["cells"]:
            if cell["cell_type"] == "code":
                execute(first, "".join(cell["source"]))
        top = psutil.Process(hub.process.pid)
        processes = [top, *top.children(recursive=True)]
        for process in processes:
            print(f"{process.memory_info().rss >> 20:5} MB  {process.name()} in {Path(process.cwd()).name}")
        homes = [Path(process.cwd()).name for process in processes if process.name() == "nerode"]
        assert sorted(homes) == USERS
