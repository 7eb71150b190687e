import socket
import subprocess
import sys
from urllib.request import ProxyHandler, build_opener

import pytest


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "index.html").write_text("<p>Start</p>")
    (tmp_path / "pyodide.mjs").write_text("")
    return tmp_path


def test_it_serves_modules_at_the_address_that_it_prints(folder):
    command = [sys.executable, "-m", "tradecredit", "serve", folder, "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as serving:
        try:
            address = serving.stdout.readline().split()[1]
            assert address.startswith("http://127.0.0.1:")
            get = build_opener(ProxyHandler({})).open
            assert get(address).read() == b"<p>Start</p>"
            assert get(f"{address}pyodide.mjs").headers["Content-Type"] == "text/javascript"
        finally:
            serving.terminate()


def test_it_says_why_it_cannot_serve(cli, folder):
    assert "tradecredit build" in cli("serve").err
    assert "from 0 to 65535" in cli("serve", folder, "--port", "70000").err
    with socket.create_server(("127.0.0.1", 0)) as taken:
        result = cli("serve", folder, "--port", taken.getsockname()[1])
    assert (result.code, "choose another with --port" in result.err) == (2, True)
