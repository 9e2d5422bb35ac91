"""Several pupils at once on a real JupyterHub, with the settings that we ship."""

import io
from concurrent.futures import ThreadPoolExecutor
from urllib.error import HTTPError

import psutil
import pytest
from PIL import Image
from school import running_hub

COLOURS = {"ana": (255, 0, 0), "ben": (0, 255, 0), "cai": (0, 0, 255), "dev": (255, 255, 0)}
SIDES = range(10, 30)


def take_the_lesson(pupil):
    pupil.start_server()
    with pupil.notebook() as draw:
        draw(f"data $mine #{bytes(COLOURS[pupil.name]).hex()}\npaper size 9 9")
        cells = [f"paper size {side} 9\nbrush color $mine\npaint box [0,0] 99 99" for side in SIDES]
        pictures = [Image.open(io.BytesIO(draw(code))).convert("RGB") for code in cells]
    return [(picture.width, picture.getpixel((4, 4))) for picture in pictures]


def listening(process):
    return {
        each.laddr.ip for each in process.net_connections() if each.status == psutil.CONN_LISTEN
    }


def test_pupils_draw_at_once_and_keep_apart(nini_path):
    with running_hub(nini_path) as hub, ThreadPoolExecutor(len(COLOURS)) as pool:
        pupils = [hub.enrol(name) for name in COLOURS]
        for pupil, seen in zip(pupils, pool.map(take_the_lesson, pupils), strict=True):
            assert seen == [(side, COLOURS[pupil.name]) for side in SIDES]

        assert set().union(*map(listening, hub.processes())) == {"127.0.0.1"}
        kernels = [(kernel.name(), listening(kernel)) for kernel in hub.kernels()]
        assert kernels == [("nini", set())] * len(pupils)
        with pytest.raises(HTTPError, match="403"):
            pupils[0].call("GET", "/user/ben/api/kernels")
        extension = "/user/ana/lab/extensions/nini-jupyterlab/static/languages.json"
        assert pupils[0].call("GET", extension)[0]["name"] == "nini"
