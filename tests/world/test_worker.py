"""A worker's result is whole before it is ready, so taking it never holds up a frame."""

import time
from contextlib import closing
from multiprocessing.connection import Connection
from threading import current_thread, main_thread

import pytest

from noisescape.world.worker import PIECE_ITEMS, Worker


def test_a_long_result_is_read_on_another_thread_and_errors_come_back(monkeypatch):
    readers, receive = set(), Connection.recv
    monkeypatch.setattr(
        Connection, "recv", lambda pipe: readers.add(current_thread()) or receive(pipe)
    )
    items = [bytes([number]) * 200_000 for number in range(3 * PIECE_ITEMS + 1)]
    with closing(Worker(sorted)) as worker:
        worker.begin(items[::-1])
        while not worker.ready:
            time.sleep(0.01)
        assert worker.result() == items
        worker.begin([1, "one"])
        with pytest.raises(TypeError):
            worker.result()
    assert readers and main_thread() not in readers
